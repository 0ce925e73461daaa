package main

import (
	"os"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
)

func TestManualIsCurrent(t *testing.T) {
	saved, err := os.ReadFile("../../../docs/reference.md")
	if err != nil {
		t.Fatal(err)
	}
	if string(saved) != manual(tables.Standard()) {
		t.Errorf("docs/reference.md is out of date; run: %s", command)
	}
}

func TestManualHasEachCorrectionKeyOnce(t *testing.T) {
	text := manual(tables.Standard())
	for _, c := range tables.Standard().Codes() {
		if n := strings.Count(text, "`"+c.Key+"`"); n != 1 {
			t.Errorf("%s is listed %d times", c.Key, n)
		}
	}
}
