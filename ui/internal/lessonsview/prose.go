package lessonsview

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// prose turns a course's nodes into HTML. Only the elements named here can come of it, and all text is escaped.
type prose struct {
	link func(n *course.Node, words g.Node) g.Node // makes a link that starts with #
	task func(*course.Task) g.Node
}

func (p prose) nodes(nodes []*course.Node) (out g.Group) {
	for _, n := range nodes {
		out = append(out, p.node(n))
	}
	return out
}

func (p prose) node(n *course.Node) g.Node {
	if n.Fault != "" {
		return faulty(n)
	}
	children := p.nodes(n.Children)
	switch n.Tag {
	case "text":
		return g.Text(n.Text)
	case "softbreak":
		return g.Text(" ")
	case "code":
		return view.Line("code", n.Text)
	case "pre":
		if n.Task != nil {
			return p.task(n.Task)
		}
		return h.Pre(h.TabIndex("0"), view.Line("code", n.Text))
	case "a":
		if strings.HasPrefix(n.Target, "#") {
			return p.link(n, children)
		}
		return h.A(h.Href(n.Target), h.Target("_blank"), h.Rel("noopener noreferrer"), children)
	case "img":
		return h.Img(h.Src(n.Target), h.Alt(course.PlainText(n.Children)))
	case "ol":
		return h.Ol(g.Attr("start", n.Text), children)
	case "table":
		return view.Box("table-box", h.TabIndex("0"), h.Table(h.THead(children[0]), h.TBody(children[1:])))
	case "blockquote":
		return h.BlockQuote(g.If(strings.HasPrefix(course.PlainText(n.Children), "Provisional"), h.Class("provisional")), children)
	case "h1", "h2": // They are inside a list or a quote, and so start no lesson.
		return h.H3(children)
	case "p", "h3":
		return g.El(n.Tag, lineOf(n.Line), children)
	case "ul", "li", "tr", "th", "td", "em", "strong", "h4", "h5", "h6", "hr", "br":
		return g.El(n.Tag, children)
	}
	return children
}

// lineOf lets the editor scroll to what a line of the text has made.
func lineOf(line int) g.Node { return h.Data("line", strconv.Itoa(line)) }

// faulty stands for a node that cannot be shown. A link or a picture leaves its words.
func faulty(n *course.Node) g.Node {
	reason := "Line " + strconv.Itoa(n.Line) + ": " + view.Sentence(n.Fault)
	if n.Tag == "a" || n.Tag == "img" {
		return view.Line("span", course.PlainText(n.Children), h.Class("faulty"), h.Title(reason))
	}
	return view.Line("span", reason, h.Class("notice error"))
}
