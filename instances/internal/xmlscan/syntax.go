package xmlscan

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"orienteer/instances/internal/field"
)

// characters takes text up to the mark, a tag or the end.
func (s *Scanner) characters(mark byte) string {
	rest, length, escaped := s.document[s.end:], 0, false
	for ; length < len(rest) && rest[length] != mark && rest[length] != '<'; length++ {
		escaped = escaped || rest[length] == '&'
	}
	s.end += length
	if escaped {
		return s.unescape(rest[:length])
	}
	return rest[:length]
}

func (s *Scanner) startTag() {
	s.end += len("<")
	name := s.name()
	s.Kind, s.Value, s.attributes = Start, local(name), s.attributes[:0]
	if s.open = append(s.open, name); len(s.open) > maxDepth {
		s.fail("elements are nested more than %d deep", maxDepth)
	}
	for s.err == nil && !s.take('>') {
		if strings.HasPrefix(s.document[s.end:], "/>") {
			s.end, s.isEmpty = s.end+len("/>"), true
			return
		}
		s.attribute()
	}
}

func (s *Scanner) attribute() {
	const most = 1000
	name := s.name()
	s.expect('=')
	quote := byte('"')
	if !s.take(quote) {
		if quote = '\''; !s.take(quote) {
			s.fail("the value of %s needs quotes", field.Quote(name))
		}
	}
	value := s.characters(quote)
	if !s.take(quote) {
		s.fail("the value of %s lacks its closing quote, or holds a <", field.Quote(name))
	} else if len(s.attributes) == most {
		s.fail("an element has more than %d attributes", most)
	}
	if !strings.HasPrefix(name, "xmlns:") { // or else xmlns:r would pass for r
		s.attributes = append(s.attributes, attribute{local(name), value})
	}
}

func (s *Scanner) endTag() {
	s.end += len("</")
	name := s.name()
	s.expect('>')
	if len(s.open) == 0 || s.open[len(s.open)-1] != name {
		s.fail("%s closes, but is not open", field.Quote(name))
		return
	}
	s.Kind, s.Value, s.open = End, local(name), s.open[:len(s.open)-1]
}

// skipAside passes a comment, an instruction, or a declaration. Those within a DOCTYPE count as following it.
func (s *Scanner) skipAside(rest string) {
	switch {
	case strings.HasPrefix(rest, "<?"):
		s.between("<?", "?>")
	case strings.HasPrefix(rest, "<!--"):
		s.between("<!--", "-->")
	case len(s.open) > 0:
		s.fail("a declaration stands inside an element")
	default:
		for s.end += len("<!"); s.err == nil && !s.take('>') && !s.take('['); {
			switch {
			case s.take('"'):
				s.between("", `"`)
			case s.take('\''):
				s.between("", `'`)
			case s.end == len(s.document):
				s.expect('>')
			default:
				s.end++
			}
		}
	}
}

// between takes the opener, which is next, and all up to the closer.
func (s *Scanner) between(opener, closer string) string {
	inside, _, found := strings.Cut(s.document[s.end+len(opener):], closer)
	if !found {
		s.fail("the closing %s is missing", closer)
		return ""
	}
	s.end += len(opener) + len(inside) + len(closer)
	return inside
}

var inName = func() (table [256]bool) {
	for b := range table {
		table[b] = b >= utf8.RuneSelf || 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9' || strings.ContainsRune("_:.-", rune(b))
	}
	return table
}()

func (s *Scanner) name() string {
	rest, length := s.document[s.end:], 0
	for length < len(rest) && inName[rest[length]] {
		length++
	}
	if length == 0 {
		s.fail("a tag is cut short, or lacks a name")
	}
	s.end += length
	return rest[:length]
}

func local(name string) string {
	for i := 1; i < len(name)-1; i++ {
		if name[i] == ':' {
			return name[i+1:]
		}
	}
	return name
}

// take passes white space, and then the mark if it is next.
func (s *Scanner) take(mark byte) bool {
	for ; s.end < len(s.document); s.end++ {
		if b := s.document[s.end]; b == mark {
			s.end++
			return true
		} else if b != ' ' && b != '\n' && b != '\t' {
			break
		}
	}
	return false
}

func (s *Scanner) expect(mark byte) {
	if !s.take(mark) {
		s.fail("a tag lacks its %c", mark)
	}
}

var entities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "apos": '\'', "quot": '"'}

func (s *Scanner) unescape(text string) string {
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		if plain.WriteString(before); !found {
			return plain.String()
		}
		reference, rest, closed := strings.Cut(after, ";")
		r, known := characterOf(reference)
		if !closed || !known {
			s.fail("%s stands for no character; a plain & is written &amp;", field.Quote("&"+reference))
			return ""
		}
		plain.WriteRune(r)
		text = rest
	}
}

func characterOf(reference string) (r rune, ok bool) {
	digits, isNumber := strings.CutPrefix(reference, "#")
	if !isNumber {
		r, ok = entities[reference]
		return r, ok
	}
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	r = rune(code)
	return r, err == nil && r <= utf8.MaxRune && (r >= ' ' || r == '\t' || r == '\n' || r == '\r')
}
