package main

import (
	"os"
	"testing"
)

func TestManualIsCurrent(t *testing.T) {
	saved, err := os.ReadFile("../../../docs/glossary.md")
	if err != nil {
		t.Fatal(err)
	}
	if string(saved) != manual() {
		t.Errorf("docs/glossary.md is out of date; run: %s", command)
	}
}
