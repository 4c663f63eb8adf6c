package main

import (
	"context"
	"os"
	"runtime/debug"
	"sync"

	"github.com/spf13/cobra"

	"intertie/internal/parallel"
)

// The test binary has one more command, with which testdata/script/crash.txtar brings it down.
func init() {
	commands = append(commands, func(*app) *cobra.Command {
		cmd := &cobra.Command{Use: "crash", Hidden: true, RunE: func(cmd *cobra.Command, args []string) error { return crash(cmd.Context(), args[0]) }}
		cmd.Flags().Bool("json", false, "")
		return cmd
	})
}

func crash(ctx context.Context, how string) error {
	switch how {
	case "worker":
		return parallel.New(2).Run(ctx, 2, func(context.Context, int) error { panic("in a worker") })
	case "goroutine":
		var group sync.WaitGroup
		group.Go(func() { panic("in a goroutine") })
		group.Wait()
	case "memory":
		println(len(make([]byte, 1<<47))) // more than a process can address
	case "stack":
		debug.SetMaxStack(1 << 16)
		return crash(ctx, how)
	case "killed":
		self, err := os.FindProcess(os.Getpid())
		if err != nil || self.Kill() != nil {
			return err
		}
		<-ctx.Done()
	}
	panic("in the command")
}
