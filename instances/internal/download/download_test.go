package download

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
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

var patient = Limits{PerFile: time.Hour, Overall: time.Hour, Bytes: 100, FirstWait: time.Millisecond}

// serve downloads the files 0, 1 and so on from a handler that is told how often each was asked for before.
func serve(t *testing.T, files int, handle func(w http.ResponseWriter, file string, before int)) (arrived, requests int, err error) {
	var mu sync.Mutex
	asked := map[string]int{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mu.Lock()
		before := asked[r.URL.Path]
		asked[r.URL.Path]++
		requests++
		mu.Unlock()
		handle(w, r.URL.Path[1:], before)
	}))
	var addresses []string
	for i := range files {
		addresses = append(addresses, fmt.Sprint(server.URL, "/", i))
	}
	err = All(t.Context(), addresses, patient, func(int, []byte) error { arrived++; return nil })
	server.Close()
	return arrived, requests, err
}

func TestABusyServerOrABrokenConnectionIsTriedAgain(t *testing.T) {
	arrived, requests, err := serve(t, 5, func(w http.ResponseWriter, _ string, before int) {
		switch before {
		case 0:
			w.WriteHeader(http.StatusTooManyRequests)
		case 1:
			w.WriteHeader(http.StatusBadGateway)
		case 2:
			w.Header().Set("Content-Length", "9")
		}
	})
	if arrived != 5 || requests != 20 || err != nil {
		t.Errorf("%d files arrived in %d requests: %v", arrived, requests, err)
	}
}

func TestOneFileThatFailsDoesNotStopTheOthers(t *testing.T) {
	for code, want := range map[int]int{http.StatusNotFound: 1, http.StatusServiceUnavailable: attempts} {
		arrived, requests, err := serve(t, 20, func(w http.ResponseWriter, file string, _ int) {
			if file == "0" {
				w.WriteHeader(code)
			}
		})
		if arrived != 19 || requests != 19+want || !strings.Contains(fmt.Sprint(err), fmt.Sprint(code)) {
			t.Errorf("%d files arrived in %d requests: %v", arrived, requests, err)
		}
	}
	if _, requests, _ := serve(t, 100, func(w http.ResponseWriter, _ string, _ int) { w.WriteHeader(http.StatusNotFound) }); requests > 2*maxFailures {
		t.Errorf("a server without the files got %d requests", requests)
	}
}

func TestRetryAfterIsHonoured(t *testing.T) {
	began := time.Now()
	_, _, err := serve(t, 1, func(w http.ResponseWriter, _ string, before int) {
		if before == 0 {
			w.Header().Set("Retry-After", "1")
			w.WriteHeader(http.StatusTooManyRequests)
		}
	})
	if waited := time.Since(began); err != nil || waited < time.Second {
		t.Errorf("asked again after %s: %v", waited, err)
	}
	_, requests, err := serve(t, 50, func(w http.ResponseWriter, _ string, _ int) {
		w.Header().Set("Date", "Mon, 01 Jan 2024 12:00:00 GMT")
		w.Header().Set("Retry-After", "Mon, 01 Jan 2024 13:00:00 GMT")
		w.WriteHeader(http.StatusServiceUnavailable)
	})
	if requests > connections || !strings.Contains(fmt.Sprint(err), "asks to wait") {
		t.Errorf("a server that asks for an hour got %d requests: %v", requests, err)
	}
}
