// Package xmlscan walks XML that is in memory. It stands in for encoding/xml, which allocates for every token and
// is many times slower on a large sheet. It checks tags, nesting and references, and ignores namespaces and DTDs.
package xmlscan

import (
	"fmt"
	"iter"
	"strings"

	"orienteer/instances/internal/field"
)

// Kind says what a token is.
type Kind int

// The kinds. An empty element gives a Start and an End.
const (
	Start Kind = iota
	End
	Text
)

const maxDepth = 100

// Scanner is at one token. The strings that it gives mostly share the memory of the document.
type Scanner struct {
	Kind  Kind
	Value string // an element's name without its prefix, or text without escapes

	document   string
	begin, end int // of the token
	open       []string
	attributes []attribute
	isEmpty    bool // the Start is its own End
	err        error

	line, counted int // the line at an offset
}

type attribute struct{ name, value string }

// New takes UTF-8 with plain line ends, as field.Decode gives it.
func New(document string) *Scanner { return &Scanner{document: document, line: 1} }

// Err is the fault that ended the scan, with its line.
func (s *Scanner) Err() error { return s.err }

// Line is where the token begins.
func (s *Scanner) Line() int {
	s.line, s.counted = s.line+strings.Count(s.document[s.counted:s.begin], "\n"), s.begin
	return s.line
}

// Attribute is that of the last Start, by its name without a prefix, or else empty.
func (s *Scanner) Attribute(name string) string {
	for _, a := range s.attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// Next moves to the next token, past comments and declarations. It is false at the end and after a fault.
func (s *Scanner) Next() bool {
	if s.isEmpty {
		s.isEmpty, s.Kind, s.open = false, End, s.open[:len(s.open)-1]
		return true
	}
	for s.err == nil && s.end < len(s.document) {
		s.begin = s.end
		switch rest := s.document[s.begin:]; {
		case rest[0] != '<':
			s.Kind, s.Value = Text, s.characters('<')
		case strings.HasPrefix(rest, "</"):
			s.endTag()
		case strings.HasPrefix(rest, "<![CDATA["):
			s.Kind, s.Value = Text, s.between("<![CDATA[", "]]>")
		case strings.HasPrefix(rest, "<!"), strings.HasPrefix(rest, "<?"):
			s.skipAside(rest)
			continue
		default:
			s.startTag()
		}
		return s.err == nil
	}
	if s.err == nil && len(s.open) > 0 {
		s.begin = s.end
		s.err = field.Errorf(s.Line(), "the XML ends inside %s", field.Quote(local(s.open[len(s.open)-1])))
	}
	return false
}

// Children stops at the Start of each element directly within the open one, or within the document if none is.
// What the caller leaves unread of a child is skipped.
func (s *Scanner) Children() iter.Seq[string] {
	return func(yield func(string) bool) {
		for depth := len(s.open); s.Next() && len(s.open) >= depth; {
			if s.Kind == Start && len(s.open) == depth+1 && !yield(s.Value) {
				return
			}
		}
	}
}

// Content reads to the end of the open element, and gives the text in it.
func (s *Scanner) Content() string {
	var pieces []string
	first := ""
	for depth := len(s.open); s.Next() && len(s.open) >= depth; {
		if s.Kind == Text && first == "" {
			first = s.Value
		} else if s.Kind == Text {
			pieces = append(pieces, s.Value)
		}
	}
	if pieces == nil {
		return first
	}
	return first + strings.Join(pieces, "")
}

// fail keeps the first fault.
func (s *Scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = field.Errorf(s.Line(), "the XML is broken: %s", fmt.Sprintf(format, args...))
	}
}
