package field

// MissionColumns are the columns that set rules for sites. They stay text while a file is read, since what they mean
// depends on the settings. Each is nil if the file has none.
type MissionColumns struct {
	Required, Service, Open, Close *Column
}

// Column is the text of one column.
type Column struct {
	Heading string
	Unit    string                // from the heading, in lower case: min for "visit (min)"
	Cells   []string              // trimmed, in the order of the sites
	Where   func(site int) string // such as "line 7"
}

// Cell is blank for a site that was added to those of the file.
func (c *Column) Cell(site int) string {
	if c == nil || site >= len(c.Cells) {
		return ""
	}
	return c.Cells[site]
}
