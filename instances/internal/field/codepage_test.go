package field_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"orienteer/instances/internal/field"
)

func decoded(t *testing.T, page *charmap.Charmap, names string) (text, note string) {
	t.Helper()
	data, err := page.NewEncoder().Bytes([]byte("name\n" + strings.ReplaceAll(names, ",", ";1\n") + ";1\n"))
	if err == nil {
		text, note, err = field.Decode(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(text, "name\n"), ";1\n"), ";1\n", ","), note
}

func TestCodePagesAreToldApartByTheirSpellings(t *testing.T) {
	for page, files := range map[*charmap.Charmap][]string{
		charmap.Windows1250: {
			"Plzeň", "Příbram", "Děčín", "České Budějovice", "Dvůr Králové", "Třebíč,Krč,Říčany", "Łódź", "Wrocław", "Gdańsk",
			"Kraków,Poznań,Białystok,Częstochowa", "Świnoujście", "Dąbrowa", "Košice,Žilina,Piešťany", "Čakovec,Poreč",
		},
		charmap.Windows1252: {
			"Mühle,Straße", "Genève,Málaga", "Tromsø,Málaga,Bodø", "Liège,Rivière", "Forlì,Cantù,Nardò", "A Coruña,Logroño", "São João",
			"Århus,Næstved,Søen", "Værøy", "Sacré-Cœur", "¿dónde?", "5 m³,£20,20 °C", "Þórshöfn,Ísafjörður", "Jyväskylä",
		},
		charmap.Windows1251: {"Мельница,Брод"},
	} {
		for _, names := range files {
			if got, note := decoded(t, page, names); got != names || !strings.Contains(note, strings.Replace(page.String(), " ", "-", 1)) {
				t.Errorf("%s was read as %s: %s", names, got, note)
			}
		}
	}
}

func TestAWrongGuessShowsInItsNote(t *testing.T) {
	const want = `line 3 is not UTF-8, so the file was read as Windows-1252 (Western), which gives "Gyõr"; if names look wrong, save it as UTF-8`
	if _, note := decoded(t, charmap.Windows1250, "Pest,Győr 2"); note != want {
		t.Errorf("the note is %s", note)
	}
}
