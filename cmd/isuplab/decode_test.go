package main

import (
	"bytes"
	"io"
	"os"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
)

func BenchmarkDecodeCapture(b *testing.B) {
	file, err := os.ReadFile(reference.Shared(b, "corpus/isup_load_generator.pcap"))
	if err != nil {
		b.Fatal(err)
	}
	tuneCollector()
	for _, format := range []string{formatText, formatJSON} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				if status := run([]string{"decode", "--as", format}, bytes.NewReader(file), io.Discard, io.Discard); status != statusFine {
					b.Fatal("status", status)
				}
			}
		})
	}
}
