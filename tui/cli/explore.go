package cli

import "github.com/spf13/cobra"

func newExplore() *cobra.Command {
	return &cobra.Command{
		Use:   "orienteer",
		Short: "Explore and solve the orienteering problem",
	}
}
