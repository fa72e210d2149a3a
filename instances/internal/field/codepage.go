package field

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

// guessEncoding is for text that is not UTF-8. The note shows a word as it was read, so that a wrong guess is seen.
func guessEncoding(data []byte) (from encoding.Encoding, note string) {
	const sampleSize = 1 << 16
	number, offset := 1, 0
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			break
		}
		number, offset = number+1, offset+len(line)
	}
	sample := data[offset:min(len(data), offset+sampleSize)]
	from, name := likeliestEncoding(data, sample)
	if word := firstForeignWord(sample, from); word != "" {
		name += ", which gives " + Quote(word)
	}
	return from, fmt.Sprintf("line %d is not UTF-8, so the file was read as %s; if names look wrong, save it as UTF-8", number, name)
}

// likeliestEncoding tells damaged UTF-8 from the Cyrillic code page, whose words are all high bytes, and the Latin ones.
func likeliestEncoding(data, sample []byte) (from encoding.Encoding, name string) {
	var sound, stray, inWords int
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			stray++
			if i >= 2 && min(data[i-2], data[i-1]) >= 0xc0 && data[i] >= 0xe0 {
				inWords++
			}
		}
		i += size
	}
	switch {
	case sound > 2*stray:
		return utf.UTF8, "UTF-8 with \ufffd for each bad byte"
	case 3*inWords > stray:
		return charmap.Windows1251, "Windows-1251 (Cyrillic)"
	case looksCentralEuropean(sample):
		return charmap.Windows1250, "Windows-1250 (Central European)"
	}
	return charmap.Windows1252, "Windows-1252 (Western)"
}

// Both patterns are for text read as Windows-1252, where the consonants č, ř, ň and ń of Windows-1250 turn into
// è, ø, ò and ñ, ě and ů into ì and ù, and Polish and Slovak letters into signs.
var (
	misreadAsWestern = regexp.MustCompile(`[èøÈØ][aeiouáéíú]|[aeuáéíú][èøò]\PL|\pL[ìù]\pL|[³¹¾][a-zó]\pL|\pL\pL[³¹¾][a-z]|\pL¿[a-z]|` +
		`[£¯¼Œ][a-zó]|ñ[cs]k|[šžŠŽŸ]|\x{fffd}`)
	plainlyWestern = regexp.MustCompile(`[àåãÀÅ]|ñ[aeiouáéíó]|[b-df-hj-np-tv-z][èøò][b-df-hj-np-tv-y]|[øè]y|æ[b-df-hj-np-tv-y]|œu|Œu`)
)

// looksCentralEuropean weighs spellings that hardly occur in Western names against those that hardly occur in the others.
func looksCentralEuropean(sample []byte) bool {
	western, _ := charmap.Windows1252.NewDecoder().Bytes(sample) // it takes any byte
	return len(misreadAsWestern.FindAll(western, -1)) > len(plainlyWestern.FindAll(western, -1))
}

func firstForeignWord(sample []byte, from encoding.Encoding) string {
	text, _ := from.NewDecoder().Bytes(sample) // these take any byte
	for word := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r <= unicode.MaxASCII && !unicode.IsLetter(r) }) {
		if len(word) > utf8.RuneCountInString(word) {
			return word
		}
	}
	return ""
}
