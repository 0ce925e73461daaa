//go:build !js

package ui

import (
	"bytes"
	"compress/zlib"
	"io"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/course/builtin"
	"github.com/isuplab/isuplab/internal/course/commonmark"
)

func init() { defaultKit = nativeKit{} }

// nativeKit serves the command line and the tests.
type nativeKit struct{}

func (nativeKit) Loaded() bool                     { return true }
func (nativeKit) BuiltIn() string                  { return builtin.Text() }
func (nativeKit) Parse(text string) []*course.Node { return commonmark.Parse(text) }

func (nativeKit) Compress(text string) []byte {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	_, _ = io.WriteString(w, text) // A Buffer does not fail.
	_ = w.Close()
	return out.Bytes()
}

func (nativeKit) Expand(data []byte, limit int) []byte {
	r, err := zlib.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	text, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil
	}
	return text
}
