// Package commonmark is the course.Parser of the command line and the tests. It is too large for the page,
// which loads web/assets/course/markdown.js when it needs it. A test holds the two to the same results.
package commonmark

import (
	"bufio"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	render "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/isuplab/isuplab/internal/course"
)

var markdown = goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParser(parser.NewParser(
	parser.WithBlockParsers(without(parser.DefaultBlockParsers(), parser.NewHTMLBlockParser())...),
	parser.WithInlineParsers(without(parser.DefaultInlineParsers(), parser.NewRawHTMLParser())...),
	parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...))))

func without(parsers []util.PrioritizedValue, unwanted any) []util.PrioritizedValue {
	return slices.DeleteFunc(parsers, func(p util.PrioritizedValue) bool { return p.Value == unwanted })
}

// Parse is a [course.Parser].
func Parse(source string) []*course.Node {
	c := converter{source: []byte(strings.ReplaceAll(source, "\x00", "\ufffd"))}
	for i, char := range c.source {
		if char == '\n' {
			c.lineEnds = append(c.lineEnds, i)
		}
	}
	return c.children(markdown.Parser().Parse(text.NewReader(c.source)))
}

// A converter turns goldmark's nodes into ours.
type converter struct {
	source   []byte
	lineEnds []int
}

func (c *converter) children(parent ast.Node) (nodes []*course.Node) {
	var words []byte // goldmark gives a run of text in pieces
	endWords := func() {
		if len(words) > 0 {
			nodes, words = append(nodes, &course.Node{Tag: "text", Text: unescape(words)}), nil
		}
	}
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		var n *course.Node
		if piece, ok := child.(*ast.Text); !ok {
			n = c.convert(child)
		} else if words = append(words, piece.Value(c.source)...); piece.HardLineBreak() {
			n = &course.Node{Tag: "br"}
		} else if piece.SoftLineBreak() {
			n = &course.Node{Tag: "softbreak"}
		}
		if n != nil {
			endWords()
			nodes = append(nodes, n)
		}
	}
	endWords()
	return nodes
}

// convert returns nil for a node that shows nothing, such as the definition of a link.
func (c *converter) convert(from ast.Node) *course.Node {
	n := &course.Node{}
	switch from := from.(type) {
	case *ast.Paragraph, *ast.TextBlock:
		if n.Tag, n.Line = "p", c.line(from); !from.HasChildren() {
			return nil
		}
	case *ast.Heading:
		n.Tag, n.Line = "h"+strconv.Itoa(from.Level), c.line(from)
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		n.Tag, n.Line, n.Text = "pre", c.line(from), string(from.Lines().Value(c.source))
		if fence, ok := from.(*ast.FencedCodeBlock); ok && fence.Info != nil {
			n.Target = unescape(fence.Info.Value(c.source))
		}
	case *ast.List:
		if n.Tag = "ul"; from.IsOrdered() {
			n.Tag, n.Text = "ol", strconv.Itoa(from.Start)
		}
	case *ast.ListItem:
		n.Tag = "li"
	case *ast.Blockquote:
		n.Tag = "blockquote"
	case *ast.ThematicBreak:
		n.Tag = "hr"
	case *ast.Emphasis:
		n.Tag = []string{"em", "strong"}[from.Level-1]
	case *ast.CodeSpan:
		return &course.Node{Tag: "code", Text: c.code(from)}
	case *ast.Link:
		n.Tag, n.Target = "a", unescape(from.Destination)
	case *ast.Image:
		n.Tag, n.Target = "img", unescape(from.Destination)
	case *ast.AutoLink:
		return c.autoLink(from)
	case *tables.Table:
		n.Tag = "table"
	case *tables.TableHeader, *tables.TableRow:
		n.Tag, n.Line = "tr", c.line(from)
	case *tables.TableCell:
		if n.Tag = "td"; from.Parent().Kind() == tables.KindTableHeader {
			n.Tag = "th"
		}
	default:
		return nil
	}
	n.Children = c.children(from)
	return n
}

func (c *converter) line(block ast.Node) int {
	before, _ := slices.BinarySearch(c.lineEnds, block.Pos())
	return before + 1
}

func (c *converter) code(span *ast.CodeSpan) string {
	var code []byte
	for child := span.FirstChild(); child != nil; child = child.NextSibling() {
		if piece, ok := child.(*ast.Text); ok {
			code = append(code, piece.Value(c.source)...)
		}
	}
	return strings.ReplaceAll(string(code), "\n", " ")
}

func (c *converter) autoLink(from *ast.AutoLink) *course.Node {
	label := string(from.Label(c.source))
	n := &course.Node{Tag: "a", Target: label, Children: []*course.Node{{Tag: "text", Text: label}}}
	if from.AutoLinkType == ast.AutoLinkEmail {
		n.Target = "mailto:" + label
	}
	return n
}

// unescape resolves backslashes and character references, which goldmark does only as it writes HTML.
func unescape(source []byte) string {
	if !slices.Contains(source, '\\') && !slices.Contains(source, '&') {
		return string(source)
	}
	var escaped strings.Builder
	w := bufio.NewWriterSize(&escaped, 256)
	render.DefaultWriter.Write(w, source)
	_ = w.Flush() // A Builder does not fail.
	return html.UnescapeString(escaped.String())
}
