// Tandem plans rides for a fleet of vehicles. Run "tandem help" for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks the command to finish. A second one ends the process.
	context.AfterFunc(ctx, stop)

	os.Exit(execute(ctx, newRootCommand()))
}
