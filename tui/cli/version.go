package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is set by the linker in release archives.
var release string

// version names the release, or else what the Go toolchain recorded about the source.
func version() string {
	name := release
	if name == "" {
		name = "development build"
		if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
			name = info.Main.Version
		}
	}
	return fmt.Sprintf("%s (%s, %s/%s)", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
