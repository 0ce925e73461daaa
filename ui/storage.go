package ui

import (
	"maps"
	"slices"
)

// A Storage keeps a learner's work and a trainer's drafts, as texts under keys.
type Storage interface {
	// Get returns "" for a key that has nothing.
	Get(key string) string
	// Set keeps a text, or with "" removes it. It reports whether that will outlast the page.
	Set(key, text string) bool
	Keys() []string
}

// memory is the storage of a Host that gives none.
type memory map[string]string

func (m memory) Get(key string) string { return m[key] }
func (m memory) Keys() []string        { return slices.Collect(maps.Keys(m)) }

func (m memory) Set(key, text string) bool {
	if m[key] = text; text == "" {
		delete(m, key)
	}
	return true
}
