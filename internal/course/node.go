package course

import (
	"strconv"
	"strings"
)

// A Node is one element of a Markdown text, as a CommonMark library has read it.
type Node struct {
	// Tag is the element's name in HTML, or "text", or "softbreak" for the end of a line inside a paragraph.
	Tag string
	// Text is the content of "text", "code" and "pre", and the number at which "ol" starts.
	Text string
	// Target is where "a" or "img" leads, or the words after the opening fence of "pre".
	Target string
	// Line is where the node starts, from 1. A parser gives it for "p", "pre", "tr" and headings, and Read fills in the rest.
	Line     int
	Children []*Node

	Task  *Task  // if the node is a question or an exercise
	Fault string // why the node cannot be shown as its author meant
}

// A Parser reads CommonMark with tables, and takes raw HTML for text.
// The page has one in JavaScript, and package commonmark is the one for other programs.
type Parser func(text string) []*Node

// DecodeNodes reads what web/assets/course/markdown.js writes. That is fields with a NUL after each:
// a node's tag, line, text and target, then its children, and then an empty field.
func DecodeNodes(encoded string) []*Node {
	next := func() (field string) {
		field, encoded, _ = strings.Cut(encoded, "\x00")
		return field
	}
	var list func() []*Node
	list = func() (nodes []*Node) {
		for tag := next(); tag != ""; tag = next() {
			line, _ := strconv.Atoi(next())
			nodes = append(nodes, &Node{Tag: tag, Line: line, Text: next(), Target: next(), Children: list()})
		}
		return nodes
	}
	return list()
}

// Walk calls visit for each of the nodes and all that they hold, in the order of the text.
func Walk(nodes []*Node, visit func(*Node)) {
	for _, n := range nodes {
		visit(n)
		Walk(n.Children, visit)
	}
}

// PlainText returns the words of some nodes, without their markup.
func PlainText(nodes []*Node) string {
	var text strings.Builder
	Walk(nodes, func(n *Node) {
		switch n.Tag {
		case "text", "code":
			text.WriteString(n.Text)
		case "softbreak", "br", "p", "td", "th":
			text.WriteByte(' ')
		}
	})
	return strings.TrimSpace(text.String())
}
