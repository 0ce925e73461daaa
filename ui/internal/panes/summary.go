package panes

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// mostCharacters is the longest value that a summary quotes.
const mostCharacters = 40

// summarise is for a closed group: its digits or its value, or else its content's octets.
func summarise(n *wire.Node) string {
	if digits := n.Get("digits"); digits != "" {
		return digits[:min(len(digits), mostCharacters)]
	}
	if own := n.Find(""); own.IsLeaf() {
		return own.Value[:min(len(own.Value), mostCharacters)]
	}
	octets := n.Content()
	if len(octets) > 12 {
		return spaced(octets[:12]) + "…"
	}
	return spaced(octets)
}

// Gist gives a field's value with its meaning, such as "4 · international number".
// For a group it gives the digits, or else the first few fields.
func Gist(n *wire.Node) string {
	const mostFields = 3
	if n.IsLeaf() {
		value := n.Value[:min(len(n.Value), mostCharacters)]
		switch meaning := n.Meaning(); {
		case n.Unit() != "":
			return value + " " + n.Unit()
		case meaning != "" && meaning != value && (n.Form() == wire.FormChoice || n.Form() == wire.FormNumber):
			return value + " · " + meaning
		}
		return value
	}
	if digits := n.Find("digits"); digits != nil {
		return Gist(digits)
	}
	var gists []string
	for _, field := range n.Children {
		if len(gists) < mostFields && !field.Computed() && !field.Header && field.Key() != "compatibility" && field.Name() != "Coding standard" {
			gists = append(gists, Gist(field))
		}
	}
	return strings.Join(slices.DeleteFunc(gists, func(gist string) bool { return gist == "" }), ", ")
}
