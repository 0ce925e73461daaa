// Command glossary prints docs/glossary.md from the glossary.
package main

import (
	"fmt"
	"strings"

	"github.com/isuplab/isuplab/internal/glossary"
)

const command = "go run ./internal/tools/glossary > docs/glossary.md"

func main() { fmt.Print(manual()) }

func manual() string {
	lines := []string{
		"# Glossary", "",
		"The acronyms and timers that ISUP Lab shows. [Time and timers](timers.md) says more about each timer.",
		"This page is generated: `" + command + "`.", "",
		"| Acronym | Stands for | Meaning |",
		"|---|---|---|",
	}
	for _, term := range glossary.All() {
		lines = append(lines, "| "+term.Acronym+" | "+term.Name+" | "+term.About+" |")
	}
	return strings.Join(lines, "\n") + "\n"
}
