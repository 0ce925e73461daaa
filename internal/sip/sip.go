// Package sip finds the ISUP bodies (RFC 3204) in SIP messages, whole or as
// logs and test scenarios quote them.
package sip

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"strconv"
	"strings"
)

// Body is one application/ISUP body. It starts at the message type.
type Body struct {
	Octets  []byte
	CallID  string
	Version string // the version parameter of the media type, in lower case
	Line    int    // where the body starts, from 1
	Lines   int    // that it touches
	Spelled bool   // it was written in hex or Base64
	Cut     bool   // the data ends before the body does
}

// IsMessage reports whether data starts with a SIP request line or status line.
func IsMessage(data []byte) bool {
	line, _, _ := bytes.Cut(data[:min(len(data), 1024)], []byte("\n"))
	return isStartLine(bytes.TrimSpace(line))
}

func isStartLine(line []byte) bool {
	return bytes.HasPrefix(line, []byte("SIP/2.0 ")) || bytes.HasSuffix(line, []byte(" SIP/2.0"))
}

// headers is what is known of the body that follows them.
type headers struct {
	isup, base64 bool
	version      string
	length       int // -1 if none was given
}

// Bodies returns the ISUP bodies in data, which may hold several SIP messages,
// only a part of one, and other text between them.
func Bodies(data []byte) []Body {
	var (
		bodies   []Body
		callID   string
		boundary []byte
		head     = headers{length: -1}
	)
	for number := 1; len(data) > 0; number++ {
		var raw []byte
		raw, data, _ = bytes.Cut(data, []byte("\n"))
		switch line := bytes.TrimSpace(raw); {
		case isStartLine(line):
			callID, boundary, head = "", nil, headers{length: -1}
		case len(line) > 2 && line[0] == '-' && line[1] == '-':
			boundary, head = line, headers{length: -1}
		case len(line) > 0:
			if id := head.read(line); id != "" {
				callID = id
			}
		case head.isup:
			content, cut := head.content(data, boundary, len(raw) > 0)
			lines := bytes.Count(bytes.TrimSuffix(content, []byte("\n")), []byte("\n")) + 1
			octets := head.decode(content)
			bodies = append(bodies, Body{octets, callID, head.version, number + 1, lines, len(octets) != len(content), cut})
			number += bytes.Count(content, []byte("\n"))
			data, head = data[len(content):], headers{length: -1}
		}
	}
	return bodies
}

// read takes in one header line, and returns the Call-ID if it is that.
func (h *headers) read(line []byte) (callID string) {
	name, value, ok := strings.Cut(string(line), ":")
	if !ok {
		return ""
	}
	value = strings.TrimSpace(value)
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "call-id", "i":
		return value
	case "content-type", "c":
		value = strings.ToLower(value)
		h.isup = strings.HasPrefix(value, "application/isup")
		_, value, _ = strings.Cut(value, "version=")
		value, _, _ = strings.Cut(value, ";")
		h.version = strings.Trim(value, `" `)
	case "content-length", "l":
		if n, err := strconv.Atoi(value); err == nil {
			h.length = n
		}
	case "content-transfer-encoding":
		h.base64 = strings.EqualFold(value, "base64")
	}
	return ""
}

// content returns the start of rest that is the body. Only the line end that
// belongs to the boundary is dropped: 0d and 0a are ordinary octets in ISUP.
func (h *headers) content(rest, boundary []byte, crlf bool) (content []byte, cut bool) {
	if boundary != nil {
		end := bytes.Index(rest, boundary)
		if end < 0 {
			return rest, true
		}
		content, ended := bytes.CutSuffix(rest[:end], []byte("\n"))
		if ended && crlf {
			content = bytes.TrimSuffix(content, []byte("\r"))
		}
		return content, false
	}
	if spelled := paragraph(rest); h.base64 || fromHex(spelled) != nil || h.length >= 0 && len(spelled) > 3*h.length && isSpelled(spelled) {
		return spelled, false
	}
	if h.length >= 0 && h.length <= len(rest) {
		return rest[:h.length], false
	}
	end := 0
	for line := range bytes.Lines(rest) {
		if isStartLine(bytes.TrimSpace(line)) {
			break
		}
		end += len(line)
	}
	return rest[:end], h.length >= 0
}

// isSpelled reports whether text begins as a dump or an array does, and not as octets or the dots that stand for them.
func isSpelled(text []byte) bool {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	line = bytes.TrimSpace(line)
	return len(line) > 4 && line[0] != '.' && !bytes.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' })
}

// paragraph returns text up to its first blank line.
func paragraph(text []byte) []byte {
	end := 0
	for line := range bytes.Lines(text) {
		if len(bytes.TrimSpace(line)) == 0 {
			break
		}
		end += len(line)
	}
	return text[:end]
}

func (h *headers) decode(content []byte) []byte {
	if h.base64 {
		if octets, err := base64.StdEncoding.DecodeString(string(bytes.TrimSpace(content))); err == nil {
			return octets
		}
	}
	if octets := fromHex(content); octets != nil {
		return octets
	}
	return content
}

// fromHex reads a body that a log or scenario spells in hex, or returns nil.
func fromHex(text []byte) []byte {
	var digits []byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case (c == '\\' || c == '0') && i+1 < len(text) && text[i+1] == 'x':
			i++
		case strings.IndexByte("0123456789abcdefABCDEF", c) >= 0:
			digits = append(digits, c)
		case strings.IndexByte(" \t\r\n:,", c) < 0:
			return nil
		}
	}
	octets, err := hex.AppendDecode(nil, digits)
	if err != nil {
		return nil
	}
	return octets
}
