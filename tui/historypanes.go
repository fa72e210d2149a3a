package tui

import (
	"fmt"
	"strconv"
	"time"

	"orienteer/solver/study"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

func (m *model) drawHistory(c canvas.Canvas) {
	h := &m.history
	list, field := layOutHistory(c.Bounds())
	title := text.Count(len(h.records), "run")
	if h.filter != "" {
		title = fmt.Sprintf("%d of %s /%s", len(h.shown), title, h.filter)
	}
	switch {
	case m.config.History == "":
		c.Box("History", true).Notice("No history is kept, because there is no home directory.", theme.Faint)
	case len(h.records) == 0 && h.reading:
		c.Box("History", true)
	case len(h.records) == 0:
		c.Box("History", true).Notice("Runs that finish in Explore are kept here, also after a restart.", theme.Faint)
	case len(h.shown) == 0:
		c.Box(title, true).Notice("Nothing matches. Esc clears the filter.", theme.Faint)
	default:
		h.drawList(c.Within(list).Box(title, true))
		if h.chosen != nil {
			h.chosen.drawMap(c.Within(field).Box(h.chosen.describe(), false))
		} else if inside := c.Within(field).Box("Route", false); h.unopening != nil {
			inside.Notice(h.unopening.Error(), theme.Warning)
		}
	}
}

// drawList ends with the chosen run's details, which a narrow table leaves out.
func (h *historyView) drawList(c canvas.Canvas) {
	const detailRows = 2
	top := c.Height()
	if r, _ := h.selected(); top > 3*detailRows {
		top -= detailRows
		details := fmt.Sprintf("%s · seed %d · %s · length %s · %s", r.Time.Local().Format(time.DateTime), r.Seed,
			text.Count(r.Epochs, "epoch"), recordedLength(&r, r.Length, 8), text.Duration(took(&r)))
		for y, line := range wrapParts(details, c.Width()-3) {
			c.Text(2, top+y, line, theme.Faint)
		}
	}
	h.drawTable(c.Rows(0, top))
}

func (h *historyView) drawTable(c canvas.Canvas) {
	columns := []column{
		{heading: "when", width: 12, left: true, rank: 4}, {heading: padded("instance", 10), left: true},
		{heading: "algorithm", left: true, rank: 1}, {heading: "budget", rank: 2}, {heading: "radius", rank: 2},
		{heading: "seed", rank: 6}, {heading: "reward", width: 6, rank: 1}, {heading: "gap", width: 5, rank: 3},
		{heading: "length", width: 7, rank: 7}, {heading: "time", width: 7, rank: 5},
	}
	h.cursor.drawTable(c, columns, len(h.shown), true, func(row int) []canvas.Span {
		r := &h.records[h.shown[row]]
		radius := ownRadii
		if r.Radius != nil {
			radius = recordedLength(r, *r.Radius, 6)
		}
		return []canvas.Span{
			canvas.Styled(theme.Faint, r.Time.Local().Format("Jan _2 15:04")), {Text: r.Instance}, {Text: r.Algorithm},
			{Text: recordedLength(r, r.Budget, 6)}, {Text: radius}, {Text: strconv.FormatUint(r.Seed, 10)},
			canvas.Styled(theme.Strong, compact(r.Reward, 6)), {Text: gapText(r.Reward, r.BestKnown)},
			{Text: recordedLength(r, r.Length, 7)}, canvas.Styled(theme.Faint, text.Duration(took(r))),
		}
	})
}

// recordedLength fits a length and its unit into some columns. A thousand metres come out as 1km.
func recordedLength(r *study.Record, length float64, width int) string {
	switch exact := text.Number(length); {
	case r.Unit != "" && length >= 1000:
		return compact(length/1000, width-1-len(r.Unit)) + "k" + r.Unit
	case len(exact+r.Unit) <= width:
		return exact + r.Unit
	}
	return compact(length, width-len(r.Unit)) + r.Unit
}

func took(r *study.Record) time.Duration { return time.Duration(r.Seconds * float64(time.Second)) }
