// Package jsonscan walks JSON that encoding/json has checked. Decoding it by reflection takes several times as long.
package jsonscan

import (
	"encoding/json"
	"errors"
	"io"
	"iter"
	"strings"

	"orienteer/instances/internal/field"
)

// Kind is the type of a value, by its name in messages.
type Kind string

// The kinds. Nothing is the end of the text, or of an object or an array.
const (
	Nothing Kind = ""
	Null    Kind = "null"
	Bool    Kind = "bool"
	Number  Kind = "number"
	String  Kind = "string"
	Array   Kind = "array"
	Object  Kind = "object"
)

// Cursor stands before a value. A copy keeps the place.
type Cursor struct {
	text string
	at   int
}

// New takes one value, or several that follow one another.
func New(text string) (*Cursor, error) {
	if !json.Valid([]byte(text)) {
		if err := checkSequence(text); err != nil {
			return nil, err
		}
	}
	c := &Cursor{text: text}
	c.advance(0)
	return c, nil
}

func checkSequence(text string) (err error) {
	for decoder := json.NewDecoder(strings.NewReader(text)); err == nil; {
		err = decoder.Decode(new(json.RawMessage))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return field.Errorf(Cursor{text, max(0, min(int(syntax.Offset), len(text))-1)}.Line(), "the JSON is broken: %w", err)
	} else if !errors.Is(err, io.EOF) {
		return field.Errorf(Cursor{text, max(0, len(text)-1)}.Line(), "the JSON ends too early")
	}
	return nil
}

// Line counts from the start of the text, so it is for messages only.
func (c Cursor) Line() int { return 1 + strings.Count(c.text[:c.at], "\n") }

// Kind is that of the next value.
func (c Cursor) Kind() Kind {
	if c.at == len(c.text) {
		return Nothing
	}
	switch c.text[c.at] {
	case '}', ']':
		return Nothing
	case 'n':
		return Null
	case 't', 'f':
		return Bool
	case '"':
		return String
	case '[':
		return Array
	case '{':
		return Object
	}
	return Number
}

// Members yields each key of an object, with the cursor at its value. The caller takes a value whole or not at all.
// Anything but an object is passed, as if it were empty.
func (c *Cursor) Members() iter.Seq[string] {
	return func(yield func(string) bool) {
		for entered := c.enter(Object); entered && !c.leave(); {
			key := c.Take()
			before := c.at
			if !yield(key) {
				return
			}
			if c.at == before {
				c.Take()
			}
		}
	}
}

// Elements is Members for an array, and yields the indices.
func (c *Cursor) Elements() iter.Seq[int] {
	return func(yield func(int) bool) {
		for index, entered := 0, c.enter(Array); entered && !c.leave(); index++ {
			before := c.at
			if !yield(index) {
				return
			}
			if c.at == before {
				c.Take()
			}
		}
	}
}

func (c *Cursor) enter(kind Kind) bool {
	if c.Kind() != kind {
		c.Take()
		return false
	}
	c.advance(1)
	return true
}

func (c *Cursor) leave() bool {
	if c.Kind() != Nothing {
		return false
	}
	c.advance(1)
	return true
}

// Take passes a value. It gives the content of a string, nothing for null, and the JSON of any other.
func (c *Cursor) Take() string {
	kind, rest := c.Kind(), c.text[c.at:]
	value := rest[:lengthOf(kind, rest)]
	c.advance(len(value))
	switch {
	case kind == Null:
		return ""
	case kind != String:
		return value
	case strings.IndexByte(value, '\\') < 0:
		return value[1 : len(value)-1]
	}
	var content string
	_ = json.Unmarshal([]byte(value), &content) // New has checked it
	return content
}

// advance also passes the spaces and separators that follow.
func (c *Cursor) advance(length int) {
	at := c.at + length
	for at < len(c.text) && (c.text[at] <= ' ' || c.text[at] == ',' || c.text[at] == ':') {
		at++
	}
	c.at = at
}

func lengthOf(kind Kind, text string) (length int) {
	switch kind {
	case Nothing:
		return 0
	case String:
		for length = 1; text[length] != '"'; length++ {
			if text[length] == '\\' {
				length++
			}
		}
		return length + 1
	case Array, Object:
		for depth := 0; length == 0 || depth > 0; length++ {
			switch text[length] {
			case '"':
				length += lengthOf(String, text[length:]) - 1
			case '[', '{':
				depth++
			case ']', '}':
				depth--
			}
		}
		return length
	}
	for length < len(text) && !endsWord(text[length]) {
		length++
	}
	return length
}

// endsWord is true of the openers too, since values in a sequence need no space between them.
func endsWord(b byte) bool {
	return b <= ' ' || b == ',' || b == ']' || b == '}' || b == '"' || b == '[' || b == '{'
}
