package course

import "strings"

// CommonMark has no errors: what is written almost right becomes plain text or plain code. These checks find such slips.

// checkParagraph finds a heading, a fence, a choice or a link that is shown as text.
func (r *reader) checkParagraph(n *Node) {
	line, startsLine := n.Line, true
	for _, child := range n.Children {
		if slip := slipIn(child.Text, startsLine); child.Tag == "text" && slip != "" {
			r.fault(line, "this is shown as text, %s", slip)
		}
		if startsLine = child.Tag == "softbreak" || child.Tag == "br"; startsLine {
			line++
		}
	}
}

// slipIn says what some text was probably meant to be, and how to write that. It is empty for ordinary text.
func slipIn(text string, startsLine bool) string {
	text = strings.TrimLeft(text, "\u00a0 ")
	switch unlisted := strings.TrimLeft(text, "-–*\u00a0 "); {
	case startsLine && hasAnyPrefix(text, "##", "#\u00a0"):
		return "not as a heading. Type one ordinary space after the # signs, and none before them"
	case startsLine && hasAnyPrefix(text, "```"):
		return "not as a block. Put the ``` at the start of the line"
	case startsLine && (hasAnyPrefix(unlisted, "[x]") || unlisted != text && hasAnyPrefix(unlisted, "[ ]")):
		return "not as a choice. A choice starts with “- [ ] ” or “- [x] ”, inside a block that starts with ```question"
	case strings.Contains(text, "](#") || strings.Contains(text, "] (#"):
		return "not as a link. Write [words](#link), with no space in the link or before it"
	case strings.Contains(text, "![") && strings.Contains(text, "]["):
		return "not as a picture. The line that has the picture's data is missing"
	}
	return ""
}

// checkCode finds a block that would show its answer, or that has swallowed the lessons after it.
func (r *reader) checkCode(n *Node) {
	switch {
	case strings.EqualFold(n.Target, "markdown"), strings.EqualFold(n.Target, "text"): // It quotes the format on purpose.
	case HasLessons(n.Text):
		r.fault(n.Line, "this block of code holds a lesson's heading. End the block with a line of ```, or start it with ```text")
	case strings.Contains(n.Text, "- [x]") || strings.Contains(n.Text, `"require"`):
		r.refuse(n, "this block would show its answer as code. Start it with ```question or ```exercise, at the start of the line")
	}
}
