package node

import (
	"fmt"
	"slices"
	"strings"
)

// Basis says what a reason rests on.
type Basis uint8

// The bases of a reason.
const (
	Story        Basis = iota // it only tells what a user does, and claims no rule
	Standard                  // we have read the clause, and it asks for this
	Corroborated              // the text is not at hand, but two independent sources agree
	Model                     // the text leaves it open, and this is our choice
	Provisional               // the text is not at hand, and this is our assumption or has one source
)

func (b Basis) String() string {
	return [...]string{"", "standard", "corroborated", "the product's model", "provisional"}[b]
}

// A Reason is one thing that a node did, and why.
type Reason struct {
	Text   string
	Clause string // may be empty
	Basis  Basis
	Path   string // the field that it concerns; may be empty, or absent from the message
}

// Say makes a reason that rests on this basis. The clause may be empty.
func (b Basis) Say(clause, format string, args ...any) Reason {
	return Reason{Text: sentences(format, args), Clause: clause, Basis: b}
}

// sentences fills in a format. Where a sentence starts with a name, it writes that name as [subject] does.
func sentences(format string, args []any) string {
	args, arg := slices.Clone(args), 0
	for at := 0; at < len(format)-1 && arg < len(args); at++ {
		if format[at] != '%' {
			continue
		}
		if name, isText := args[arg].(string); isText && (at == 0 || strings.HasSuffix(format[:at], ". ")) {
			args[arg] = subject(name)
		}
		if at++; format[at] != '%' {
			arg++
		}
	}
	return fmt.Sprintf(format, args...)
}

// subject is a node's name at the start of a sentence. There, the names "A" and "I" alone would read as words.
func subject(name string) string {
	if len(name) == 1 && name >= "A" && name <= "Z" {
		return "Exchange " + name
	}
	return name
}

// Tell makes a reason that claims no rule.
func Tell(format string, args ...any) Reason { return Story.Say("", format, args...) }

// About returns the reason with the field that it concerns.
func (r Reason) About(path string) Reason {
	r.Path = path
	return r
}

// Concerns reports whether the reason is about a parameter or one of its fields.
func (r Reason) Concerns(parameter string) bool {
	top, _, _ := strings.Cut(r.Path, ".")
	return top == parameter
}

// String gives the text with its clause, and with its basis unless that is the clause itself.
func (r Reason) String() string {
	var source []string
	if r.Clause != "" {
		source = append(source, r.Clause)
	}
	if r.Basis > Standard {
		source = append(source, r.Basis.String())
	}
	if source == nil {
		return r.Text
	}
	return r.Text + " (" + strings.Join(source, "; ") + ")"
}
