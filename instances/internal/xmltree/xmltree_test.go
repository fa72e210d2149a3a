package xmltree_test

import (
	"fmt"
	"strings"
	"testing"

	"orienteer/instances/internal/xmltree"
)

func TestElementsComeWithTheirLineTextAndAttributes(t *testing.T) {
	const document = "<?xml version='1.1' encoding='latin1'?><!DOCTYPE a [<!ENTITY e 'no'>]>\n<x:a xmlns:x='urn:x'><b>\n" +
		"<x:c xmlns:r='no' x:r='1 &lt; 2'>B&B &e;<!---->&#65;<d><![CDATA[<c>]]></d></x:c></b><c>\x01</c></x:a>"
	var got []string
	for e, err := range xmltree.Each(document, "c") {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprint(e.Line, "|", e.Attribute("r"), "|", e.Text(), "|", e.Child("d").Text()))
	}
	root, err := xmltree.Root(document)
	if want := "3|1 < 2|B&B &e;A\n<c>\n|<c>;3||\ufffd|"; strings.Join(got, ";") != want || root != "a" || err != nil {
		t.Errorf("got %q in %q, %v", got, root, err)
	}
}

func TestAFaultHasItsLine(t *testing.T) {
	for document, want := range map[string]string{
		"<a>\n<b></a>":             `line 2: the XML is broken: "a" closes`,
		"<a>\n\n":                  `line 3: the XML ends inside "a"`,
		"<a>\n<b c='":              "line 2: the XML is broken",
		strings.Repeat("<a>", 101): "nested more than 100",
	} {
		var last error
		for _, last = range xmltree.Each(document, "b") {
			continue
		}
		if last == nil || !strings.Contains(last.Error(), want) {
			t.Errorf("%q gives %v, want %s", document, last, want)
		}
	}
}
