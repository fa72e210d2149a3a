package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/text"
)

func newList() *cobra.Command {
	var format string
	command := &cobra.Command{
		Use:   "list",
		Short: "List the instances that open by name",
		Example: `  orienteer list
  orienteer list --format json`,
		Args:              needs(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, _ []string) error {
			entries, damage := instances.DefaultCatalogue().Entries()
			write := listAsText
			if format == "json" {
				write = listAsJSON
			}
			if err := write(command.OutOrStdout(), entries); err != nil {
				return err
			}
			return damage
		},
	}
	addChoiceFlag(command, &format, "format", "f", "how to write the list", []string{"text", "json"})
	return command
}

func listAsText(w io.Writer, entries []instances.Entry) error {
	rows := [][]string{{"NAME", "SITES", "REWARD", "BUDGETS", "ORIGIN", "ABOUT"}}
	for _, entry := range entries {
		sites, reward, about := strconv.Itoa(entry.Sites), text.Number(entry.TotalReward), entry.Summary
		if entry.Sites == 0 {
			sites, reward = "-", "-"
		}
		if entry.Origin == instances.Available {
			about += "; run: orienteer import " + entry.Collection
		}
		rows = append(rows, []string{text.Plain(entry.Name), sites, reward, budgetRange(entry.Budgets), string(entry.Origin), text.Plain(about)})
	}
	widths := make([]int, len(rows[0])-1)
	for _, row := range rows {
		for i := range widths {
			widths[i] = max(widths[i], text.Width(row[i]))
		}
	}
	var table strings.Builder
	for _, row := range rows {
		pad := func(i int) string { return strings.Repeat(" ", widths[i]-text.Width(row[i])) }
		fmt.Fprintln(&table, strings.Join([]string{row[0] + pad(0), pad(1) + row[1], pad(2) + row[2], row[3] + pad(3), row[4] + pad(4), row[5]}, "  "))
	}
	_, err := io.WriteString(w, table.String())
	return err
}

func budgetRange(budgets []float64) string {
	texts := make([]string, len(budgets))
	for i, budget := range budgets {
		texts[i] = text.Rounded(budget, 9)
	}
	switch len(texts) {
	case 0:
		return "-"
	case 1, 2:
		return strings.Join(texts, ", ")
	default:
		return texts[0] + ".." + texts[len(texts)-1]
	}
}

func listAsJSON(w io.Writer, entries []instances.Entry) error {
	type item struct {
		Name        string           `json:"name"`
		Summary     string           `json:"summary"`
		Sites       int              `json:"sites"`
		TotalReward float64          `json:"total_reward"`
		Budgets     []float64        `json:"budgets"`
		Origin      instances.Origin `json:"origin"`
		Collection  string           `json:"collection,omitempty"`
	}
	items := make([]item, len(entries))
	for i, e := range entries {
		items[i] = item{e.Name, e.Summary, e.Sites, e.TotalReward, append([]float64{}, e.Budgets...), e.Origin, e.Collection}
	}
	return export.JSON(w, struct {
		Version   int    `json:"version"`
		Instances []item `json:"instances"`
	}{1, items})
}
