package q2650

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// ISUP's access transport holds Q.931 elements. Each has the code and content of
// a DSS2 element, and the B-ISUP parameter that carries that has the same key.

var transported = &rule{"ISUP carries these as Q.931 elements in its access transport.", transportedIn, transportedOut}

// content reads octets as the content of one parameter.
func content(p *wire.Protocol, key string, octets []byte) *wire.Node {
	return p.Decode(octets, wire.Start(key)).Root.Child(key)
}

func transportedIn(x *mapper) {
	access := x.suite.Protocol(dss2)
	keys := strings.Fields(x.row.BISUP)
	for _, element := range subfields(x.takeList(accessTransport)) {
		i := slices.IndexFunc(keys, func(key string) bool { return access.Parameter(key).Code == int(element.Octets()[0]) })
		if i < 0 {
			x.drop(element, "No B-ISUP parameter corresponds to this element here.")
			continue
		}
		to := keys[i]
		n := content(access, to, element.Octets()[2:])
		if access.Parameter(to).Repeats {
			to = x.draft.Next(to + ".instance")
		}
		if !whole(n) || x.draft.Has(to) {
			x.drop(element, "It is malformed, or it repeats an earlier element.")
		} else if x.accepts(element, keys[i]) {
			x.draft.CopyContent(to, n)
			x.pair(element, to, copied)
		}
	}
}

func transportedOut(x *mapper) {
	var octets []byte
	var sources []*wire.Node
	for key := range strings.FieldsSeq(x.row.BISUP) {
		n := x.take(key)
		if n == nil || !x.accepts(n, accessTransport) {
			continue
		}
		instances := []*wire.Node{n}
		if n.Child("coding") == nil {
			instances = x.instances(n)
		}
		for _, instance := range instances {
			body := instance.Octets()[(instance.Child("coding").To-instance.From)/8:]
			if len(octets)+2+len(body) > 255 {
				x.drop(instance, "The access transport has no room for it.")
				continue
			}
			octets = append(append(octets, byte(x.suite.Protocol(dss2).Parameter(key).Code), byte(len(body))), body...)
			sources = append(sources, instance)
		}
	}
	if len(sources) > 0 {
		n := content(x.to, accessTransport, octets)
		x.draft.CopyContent(accessTransport, n)
		for i, element := range subfields(n) {
			x.pair(sources[i], element.Path(), copied)
		}
	}
}
