package xmlscan_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"orienteer/instances/internal/xmlscan"
)

const document = `<?xml version="1.0"?><!-- a <b> -->
<x:a xmlns:x="urn:x" xmlns:r='urn:r'>
 <b r = "1 &lt; 2>" t='"'/>ü &amp; &#65;&#x1F332;<![CDATA[<c>&]]><b x:t="é" >d</b >
</x:a>`

func scanned(document string) (string, error) {
	var tokens strings.Builder
	s := xmlscan.New(document)
	for s.Next() {
		fmt.Fprintf(&tokens, "%d%q", s.Kind, s.Value)
		if s.Kind == xmlscan.Start {
			fmt.Fprintf(&tokens, "%q%q", s.Attribute("r"), s.Attribute("t"))
		}
	}
	return tokens.String(), s.Err()
}

// decoded is scanned by the standard library.
func decoded(document string) (string, error) {
	var tokens strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return tokens.String(), nil
		} else if err != nil {
			return "", err
		}
		switch t := token.(type) {
		case xml.StartElement:
			values := map[string]string{}
			for _, a := range t.Attr {
				if a.Name.Space != "xmlns" {
					values[a.Name.Local] = a.Value
				}
			}
			fmt.Fprintf(&tokens, "%d%q%q%q", xmlscan.Start, t.Name.Local, values["r"], values["t"])
		case xml.EndElement:
			fmt.Fprintf(&tokens, "%d%q", xmlscan.End, t.Name.Local)
		case xml.Directive:
			return "", errors.New("XML allows none within an element, though encoding/xml does")
		case xml.CharData:
			fmt.Fprintf(&tokens, "%d%q", xmlscan.Text, string(t))
		}
	}
}

func TestEverySlipIsReadOrRefusedAsEncodingXMLDoes(t *testing.T) {
	body := strings.Index(document, "\n") // the declaration is not checked
	for at, r := range document[body:] {
		before, after := document[:body+at], document[body+at+len(string(r)):]
		edits := []string{before}
		for _, slip := range []string{"", "<", ">", "&", "/", `"`, "'", "=", " ", "z"} {
			edits = append(edits, before+slip+after, before+slip+string(r)+after)
		}
		for _, edited := range edits {
			got, err := scanned(edited)
			want, refusal := decoded(edited)
			if (err == nil) != (refusal == nil) || err == nil && got != want {
				t.Errorf("%s\n got %s, %v\nwant %s, %v", edited, got, err, want, refusal)
			}
		}
	}
}

func TestChildrenSkipWhatIsLeftUnread(t *testing.T) {
	s := xmlscan.New("<!DOCTYPE a [<!ENTITY e '>'>]>\n<a><b><c>no</c></b>\n<c>x<!---->y<d>z</d></c><c/></a>")
	var got []string
	for range s.Children() {
		for name := range s.Children() {
			if name == "c" {
				got = append(got, fmt.Sprint(s.Line(), ":", s.Content()))
			}
		}
	}
	if fmt.Sprint(got) != "[3:xyz 3:]" || s.Err() != nil {
		t.Errorf("got %q, %v", got, s.Err())
	}
}

func TestAFaultHasItsLine(t *testing.T) {
	for document, want := range map[string]string{
		"<a>\n<b></a>":             `line 2: the XML is broken: "a" closes`,
		"<a>\n\n":                  `line 3: the XML ends inside "a"`,
		"<a>\n<b>&nbsp;":           `line 2: the XML is broken: "&nbsp"`,
		"<!DOCTYPE a":              "lacks its >",
		strings.Repeat("<a>", 101): "nested more than 100",
	} {
		if _, err := scanned(document); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", document, err, want)
		}
	}
}
