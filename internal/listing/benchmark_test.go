package listing

import (
	"os"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
)

func BenchmarkOpenCapture(b *testing.B) {
	const copies = 100
	data, err := os.ReadFile(reference.Shared(b, "corpus/isup_load_generator.pcap"))
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(copies * len(data)))
	for b.Loop() {
		var list List
		reader := capture.NewReader(capture.Options{Suite: tables.Standard()}, list.Add)
		for range copies {
			if _, err := reader.Write(data); err != nil {
				b.Fatal(err)
			}
		}
	}
}
