package download

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

func TestLimitsAndCancellingEndADownload(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, "the beginning")
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	}))
	defer server.Close()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const soon, never = 30 * time.Millisecond, time.Hour
	for want, c := range map[string]struct {
		ctx    context.Context
		limits Limits
	}{
		"did not arrive within 30ms": {t.Context(), Limits{soon, never, 100, 0}},
		"took more than 30ms":        {t.Context(), Limits{never, soon, 100, 0}},
		"larger than 5 bytes":        {t.Context(), Limits{never, never, 5, 0}},
		"context canceled":           {cancelled, Limits{never, never, 100, 0}},
	} {
		address := strings.Replace(server.URL, "//", "//user:secret@", 1)
		err := All(c.ctx, []string{address}, c.limits, func(int, []byte) error { return nil })
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
