//go:build !unix

package link

import "context"

// Only Unix has job control.

func (*job) watch(context.Context) {}

func (*job) hasShell() bool { return false }

func (*job) suspend(context.Context, bool) error { return nil }
