package lesson

import (
	"fmt"
	"strconv"
	"strings"
)

// progressHeading starts the first line of a progress file. The version follows it.
const progressHeading = "ISUP Lab progress, version"

// File returns the progress as a text file: a heading, and then one id on each line.
func (p *Progress) File() []byte {
	return []byte(strings.Join(append([]string{progressHeading + " " + strconv.Itoa(Version)}, p.passed...), "\n") + "\n")
}

// IsProgressFile reports whether a text starts as a progress file does.
func IsProgressFile(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), progressHeading)
}

// ReadProgressFile reads what File wrote. Unlike stored progress, a file with a damaged line is refused.
func ReadProgressFile(text string) (*Progress, error) {
	p, headed := &Progress{}, false
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		switch line = strings.TrimSpace(line); {
		case line == "":
		case !headed:
			version, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(line, progressHeading)))
			if err != nil || version < 1 {
				return nil, fmt.Errorf("line %d: it should be %q", i+1, progressHeading+" "+strconv.Itoa(Version))
			} else if version > Version {
				return nil, fmt.Errorf("line %d: this progress is from a later version of ISUP Lab, so open it in a newer copy", i+1)
			}
			headed = true
		case !isID(line):
			return nil, fmt.Errorf("line %d: %.40q is not the id of an exercise", i+1, line)
		case p.Pass(line) && len(p.passed) > mostPassed:
			return nil, fmt.Errorf("line %d: progress can list at most %d exercises", i+1, mostPassed)
		}
	}
	return p, nil
}
