// Package link reads and writes the fragment of an address: query pairs after a version.
package link

import (
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Version is that of the links that we write. It also names the edition of the provisional codes.
const Version = 1

// maxLength is more than any browser keeps in an address.
const maxLength = 2 << 20

// A Link is pairs of a key and a value, in order.
type Link []Pair

// A Pair is one key and its value.
type Pair struct{ Key, Value string }

// A LaterError says that a link comes from a later release.
type LaterError struct{ Version string }

func (e *LaterError) Error() string {
	return fmt.Sprintf("it has version %.12s, and this copy reads up to version %d", e.Version, Version)
}

// Parse reads a fragment, with or without its "#". A link with no version has the first.
func Parse(fragment string) (Link, error) {
	if len(fragment) > maxLength {
		return nil, errors.New("it is longer than 2 MiB")
	}
	var l Link
	var damage error
	for pair := range strings.SplitSeq(strings.TrimPrefix(fragment, "#"), "&") {
		if pair == "" {
			continue
		}
		key, escaped, _ := strings.Cut(pair, "=")
		value, err := unescape(escaped)
		switch {
		case len(l) > 64:
			return nil, errors.New("it has too many parts")
		case err != nil:
			damage = fmt.Errorf("%.20s= %w", key, err)
		case l.Has(key):
			damage = fmt.Errorf("it gives %.20s= twice", key)
		}
		l = append(l, Pair{key, value})
	}
	if v := l.Get("v"); l.Has("v") {
		n, err := strconv.ParseUint(v, 10, 31)
		if n > Version {
			return nil, &LaterError{v}
		}
		if err != nil || n == 0 {
			return nil, fmt.Errorf("%.12q is not a version", v)
		}
	}
	if damage != nil {
		return nil, damage
	}
	return l, nil
}

// Has reports whether the link has a key, even with no value.
func (l Link) Has(key string) bool {
	return slices.ContainsFunc(l, func(p Pair) bool { return p.Key == key })
}

// Get returns a key's value, or "".
func (l Link) Get(key string) string {
	for _, p := range l {
		if p.Key == key {
			return p.Value
		}
	}
	return ""
}

// IsSetting reports whether a key makes sense in a link with no content.
func IsSetting(key string) bool {
	return slices.Contains([]string{"v", "codes", "embed", "panes", "readonly", "theme", "large"}, key)
}

// With returns the link with one more pair, unless value is empty.
func (l Link) With(key, value string) Link {
	if value == "" {
		return l
	}
	return append(slices.Clip(l), Pair{key, value})
}

// String is the fragment, from its "#" and version.
func (l Link) String() string {
	out := fmt.Appendf(nil, "#v=%d", Version)
	for _, p := range l {
		if p.Key == "v" {
			continue
		}
		out = fmt.Appendf(out, "&%s=", p.Key)
		for _, c := range []byte(p.Value) {
			if c >= 'a' && c <= 'z' || c >= '0' && c <= '9' || c >= 'A' && c <= 'Z' || strings.IndexByte("-_.,:", c) >= 0 {
				out = append(out, c)
			} else {
				out = fmt.Appendf(out, "%%%02X", c)
			}
		}
	}
	return string(out)
}

// unescape is url.PathUnescape, except that its error says where the broken escape is.
func unescape(text string) (string, error) {
	if !strings.Contains(text, "%") {
		return text, nil
	}
	var out []byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '%' {
			digits := text[i+1 : min(i+3, len(text))]
			n, err := strconv.ParseUint(digits, 16, 8)
			if err != nil || len(digits) < 2 {
				return "", fmt.Errorf("has a broken escape at character %d", i+1)
			}
			c, i = byte(n), i+2
		}
		out = append(out, c)
	}
	return string(out), nil
}

// Pack makes JSON or other data safe for a link, as base64url.
func Pack(json []byte) string { return base64.RawURLEncoding.EncodeToString(json) }

// Unpack reverses Pack. JSON that was only percent-escaped is taken as it is.
func Unpack(value string) ([]byte, error) {
	if strings.HasPrefix(strings.TrimSpace(value), "{") {
		return []byte(value), nil
	}
	json, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(value, "="))
	if err != nil {
		return nil, errors.New("it is cut short, or has a character that base64url does not use")
	}
	return json, nil
}
