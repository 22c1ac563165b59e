package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/plugin"
	"github.com/tandem-dispatch/tandem/plugin/router"
)

func newPluginCommand() *cobra.Command {
	config := router.Config{AnyPolicy: true}
	cmd := &cobra.Command{
		Use:   "plugin",
		Short: "Run the router for the go-plugin host that launched it",
		Long: `Run the router for the go-plugin host that launched it, such as "tandem serve"
or another platform's. It ends when its host does. See docs/plugin.md.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			r, err := router.New(config)
			if err != nil {
				return err
			}
			return errors.Join(plugin.Serve(r), r.Close())
		},
	}
	cmd.Flags().StringVar(&config.ModelFile, "model", "", "use the ONNX model in this `FILE`, not the embedded one")
	return cmd
}
