// Package terms explains the acronyms in the page, from the glossary.
package terms

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/glossary"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Meaning gives a term's full name, and what it is.
func Meaning(t glossary.Term) string { return strings.TrimSpace(view.Sentence(t.Name) + " " + t.About) }

// mostDefined is how many meanings fit a tooltip.
const mostDefined = 4

// Define returns, as HTML, the meanings of the first acronyms in a text. It is empty if there are none.
func Define(text string) string {
	var defined []string
	var out strings.Builder
	for from, to := range glossary.Words(text) {
		if word := text[from:to]; len(defined) < mostDefined && !slices.Contains(defined, word) {
			term, _ := glossary.Lookup(word)
			defined = append(defined, word)
			out.WriteString("<p><strong>" + view.Escape(word) + "</strong> " + view.Escape(Meaning(term)) + "</p>")
		}
	}
	return out.String()
}
