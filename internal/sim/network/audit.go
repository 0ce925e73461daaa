package network

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/node"
)

// auditWait is how long a stranded call stays up before maintenance staff find it.
const auditWait = node.Minute

// ends returns what the two nodes of a link have on it.
func (n *network) ends(link int) [2]node.Status {
	return [2]node.Status{n.nodes[link].Status(node.Downstream), n.nodes[link+1].Status(node.Upstream)}
}

// audit looks for a call that only one end of a link still has, now that no timer is left to notice it.
// That takes several faults on one link. It has the first such call cleared, and reports whether there was one.
func (n *network) audit() bool {
	if len(n.Steps) == 0 {
		return false
	}
	for link := range n.scenario.Links {
		ends := n.ends(link)
		for i, towards := range []node.End{node.Downstream, node.Upstream} {
			for _, call := range ends[i].Calls {
				if !slices.Contains(ends[1-i].Calls, call) {
					e := n.newEvent(link+i, auditWait, foreground)
					e.input.Command = node.Audit{Towards: towards, Call: call}
					n.queue.push(e)
					return true
				}
			}
		}
	}
	return false
}
