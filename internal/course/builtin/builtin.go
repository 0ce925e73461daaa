// Package builtin holds the built-in course, for the command line and the tests. The page loads the same files when it needs them.
package builtin

import (
	"embed"
	"strings"
)

//go:embed *.md
var files embed.FS

// Text returns the course: its files in the order of their names, with a blank line between them.
func Text() string {
	var parts []string
	entries, _ := files.ReadDir(".") // Embedded files can always be read.
	for _, entry := range entries {
		data, _ := files.ReadFile(entry.Name())
		parts = append(parts, string(data))
	}
	return strings.Join(parts, "\n")
}
