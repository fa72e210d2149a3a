// Package xlsx gives the cells of a workbook as they are stored. Excelize opens the package and knows its styles;
// the cells are read here, since its row iterator takes seconds over 100,000 rows.
package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"iter"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/xmltree"
)

// Book is an open workbook.
type Book struct {
	Sheets []Sheet // the visible ones

	file    *excelize.File
	strings []string       // those that cells share
	formats map[int]Format // by style

	scratch      *excelize.File // see styled
	scratchStyle int
}

// Sheet is one tab of a Book.
type Sheet struct {
	Name string
	part string
}

// Open reads all but the sheets' cells. The book holds only memory, so it needs no closing.
// Excelize trusts the indices in a file, so this and Format may panic on a damaged one.
func Open(data []byte) (*Book, error) {
	// Equal limits keep it from using temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: field.MaxBytes, UnzipXMLSizeLimit: field.MaxBytes})
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	b := &Book{file: file, formats: map[int]Format{}}
	if err := b.findSheets(); err != nil {
		return nil, damaged(err)
	}
	if err := b.readStrings(); err != nil {
		return nil, damaged(err)
	}
	return b, nil
}

func damaged(cause error) error { return fmt.Errorf("the workbook is damaged: %w", cause) }

func (b *Book) findSheets() error {
	workbook := ""
	links, err := b.linksFrom("")
	for _, link := range links {
		if path.Base(link.Type) == "officeDocument" {
			workbook = link.Target
		}
	}
	if err != nil || workbook == "" {
		return errors.New("it has no list of sheets")
	}
	if links, err = b.linksFrom(workbook); err != nil {
		return err
	}
	parts := map[string]string{}
	for _, link := range links {
		parts[link.ID] = link.Target
	}
	for _, sheet := range b.file.WorkBook.Sheets.Sheet {
		if sheet.State == "" || sheet.State == "visible" {
			b.Sheets = append(b.Sheets, Sheet{sheet.Name, parts[sheet.ID]})
		}
	}
	return nil
}

type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

// linksFrom lists a part's relationships, with their targets as the names of parts.
func (b *Book) linksFrom(part string) ([]link, error) {
	var list struct{ Relationship []link }
	folder, name := path.Split(part)
	decoder := xml.NewDecoder(bytes.NewReader(b.content(folder + "_rels/" + name + ".rels")))
	decoder.CharsetReader = b.file.CharsetReader
	err := decoder.Decode(&list)
	for i, link := range list.Relationship {
		target := strings.ReplaceAll(link.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = folder + target
		}
		list.Relationship[i].Target = strings.TrimPrefix(path.Clean(target), "/")
	}
	return list.Relationship, err
}

// content is nil for a part that is not there.
func (b *Book) content(part string) []byte {
	stored, _ := b.file.Pkg.Load(part)
	content, _ := stored.([]byte)
	return content
}

// each yields the elements of a part that have a name.
func (b *Book) each(part, name string) iter.Seq2[*xmltree.Element, error] {
	text, guess, err := field.Decode(b.content(part))
	if guess != "" {
		err = errors.New("its text is not UTF-8")
	}
	if err != nil {
		return func(yield func(*xmltree.Element, error) bool) { yield(nil, err) }
	}
	return xmltree.Each(text, name)
}

func (b *Book) readStrings() error {
	for item, err := range b.each("xl/sharedStrings.xml", "si") {
		if err != nil {
			return err
		}
		b.strings = append(b.strings, richText(item))
	}
	return nil
}
