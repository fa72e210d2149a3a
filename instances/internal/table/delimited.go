package table

import (
	"errors"
	"strings"
	"unicode"

	"orienteer/instances/internal/field"
)

// separators are tried in this order. A space stands for any run of spaces and tabs.
const separators = "\t;,| "

// ReadDelimited reads CSV and its kin. The separator is the one under which a line is a header.
func ReadDelimited(text string, choice Choice) (*field.Field, error) {
	s, h, err := findHeader(text)
	if err != nil {
		return nil, err
	}
	t := newTable("CSV", field.Line)
	t.numbers.semicolons = s.separator == ';'
	t.records = make([]record, 0, min(strings.Count(s.rest, "\n")+1, len(s.rest)/len("1,2\n")+1, field.MaxSites))
	rows, err := newRowReader(t, h, s.line-1, choice)
	if err != nil {
		return nil, err
	}
	for s.rest != "" {
		line := s.line
		cells, err := s.row()
		if err != nil {
			return nil, field.At(line, err)
		}
		if err := rows.addRow(line, cells); err != nil {
			return nil, err
		}
	}
	return rows.finish()
}

// findHeader returns a splitter at the row after the header. A title may mention x and y too, so of the lines
// before the first with a number in their place, it takes the last.
func findHeader(text string) (found *splitter, h *header, err error) {
	var search headerSearch
	for line, tried := 1, 0; text != "" && tried < maxTitleRows; line++ {
		first, rest, _ := strings.Cut(text, "\n")
		if trim(first) != "" {
			tried++
			if s, candidate := bestSplit(text, line, &search); candidate != nil && (h == nil || candidate.roles() >= h.roles()) {
				found, h = s, candidate
			}
			if h != nil && found.beginsSites(h) {
				break
			}
		}
		text = rest
	}
	if h == nil {
		return nil, nil, search.failure()
	}
	return found, h, nil
}

func bestSplit(text string, line int, search *headerSearch) (best *splitter, h *header) {
	for i := range len(separators) {
		// NumPy and gnuplot put # before a header.
		s := &splitter{rest: text, line: line, separator: separators[i]}
		if s.separator == ' ' {
			s.rest = strings.TrimLeft(text, "# ")
		}
		cells, err := s.row()
		if err != nil {
			continue
		}
		if candidate := search.try(cells, field.Line(line)); candidate != nil && (h == nil || candidate.roles() > h.roles()) {
			best, h = s, candidate
		}
		if h != nil && separators[i] == '|' {
			break // spaces separate only where nothing else does
		}
	}
	return best, h
}

// beginsSites reports whether the next row that is not blank has digits under the header's coordinates.
func (s splitter) beginsSites(h *header) bool {
	chosen, err := h.choose(Choice{})
	for s.cells = nil; err == nil && s.rest != ""; {
		var cells []string
		if cells, err = s.row(); strings.Join(cells, "") != "" {
			hasDigit := func(c *column) bool { return c.index < len(cells) && strings.ContainsAny(cells[c.index], "0123456789") }
			return hasDigit(chosen[roleX]) && hasDigit(chosen[roleY])
		}
	}
	return false
}

// splitter cuts text into rows. Unlike encoding/csv it allows spaces around quotes and a quote inside a value,
// without letting an unclosed quote swallow the rows after it.
type splitter struct {
	rest      string
	line      int // where rest begins
	separator byte
	cells     []string
}

const maxColumns = 16384 // as in a spreadsheet

var (
	errOpenQuote = errors.New("a quote opens here and does not close")
	errWideRow   = errors.New("the row has more than 16384 values, which is the limit")
)

// row returns trimmed cells, in a slice that the next call reuses.
func (s *splitter) row() ([]string, error) {
	s.cells = s.cells[:0]
	for len(s.cells) < maxColumns {
		cell, err := s.cell()
		if err != nil {
			return nil, err
		}
		s.cells = append(s.cells, trim(cell))
		atEnd := s.rest == "" || s.rest[0] == '\n'
		if s.rest != "" {
			s.rest = s.rest[1:]
		}
		if atEnd {
			s.line++
			return s.cells, nil
		}
	}
	return nil, errWideRow
}

// cell stops before the separator or the line's end.
func (s *splitter) cell() (string, error) {
	s.rest = s.skipPadding(s.rest)
	if strings.HasPrefix(s.rest, `"`) {
		inside, after, closed := cutQuoted(s.rest[1:])
		next := s.skipPadding(after)
		if s.separator == ' ' {
			next = after
		}
		if closed && (next == "" || s.ends(next[0])) {
			s.rest = next
			s.line += strings.Count(inside, "\n")
			return strings.ReplaceAll(inside, `""`, `"`), nil
		}
		if !closed || strings.Contains(inside, "\n") {
			return "", errOpenQuote
		}
	}
	end := 0
	for end < len(s.rest) && !s.ends(s.rest[end]) {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

func (s *splitter) ends(c byte) bool {
	return c == s.separator || c == '\n' || c == '\t' && s.separator == ' '
}

func (s *splitter) skipPadding(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '\t' && s.separator != '\t') {
		text = text[1:]
	}
	return text
}

// cutQuoted cuts at the first quote that is not doubled.
func cutQuoted(text string) (inside, after string, closed bool) {
	for from := 0; ; from += 2 {
		i := strings.IndexByte(text[from:], '"')
		if i < 0 {
			return "", "", false
		}
		if from += i; !strings.HasPrefix(text[from:], `""`) {
			return text[:from], text[from+1:], true
		}
	}
}

// trim also drops the invisible marks that come with pasted text.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f'
	})
}
