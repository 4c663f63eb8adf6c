package report_test

import (
	"context"
	"net/url"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"intertie/report"
)

// browser starts headless Chromium with no network, or skips the test.
func browser(t *testing.T) context.Context {
	names := []string{"chromium", "chromium-browser", "google-chrome", "chrome"}
	found := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if found < 0 {
		t.Skip("Chromium is not installed")
	}
	ctx, stop := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, release := chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(names[found]), chromedp.NoSandbox, chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.WindowSize(1280, 900))...)
	t.Cleanup(release)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	return ctx
}

func TestPageInABrowser(t *testing.T) {
	ctx := browser(t)
	open := func(dir string) {
		address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(dir, "report.html")), "/")}
		must(0, chromedp.Do(ctx, chromedp.Navigate(address.String())))
	}
	expect := func(script, want string) {
		t.Helper()
		if got := must(chromedp.Run(ctx, chromedp.Evaluate[string]("String("+script+")"))); got != want {
			t.Errorf("%s\n got %s\nwant %s", script, got, want)
		}
	}
	choose := func(view string) {
		must(0, chromedp.Do(ctx, chromedp.Click(`nav a[data-view="`+view+`"]`), chromedp.WaitVisible(`article[data-view="`+view+`"]`)))
	}
	const shown = `[...document.querySelectorAll("article")].filter(a => a.offsetHeight > 0)`

	open(written(t, paperStudy(), report.Options{}))
	expect(shown+`.map(a => a.querySelector(".value").innerText)`, "1,210")
	expect(shown+`[0].querySelector("svg").getBoundingClientRect().width > 400`, "true")
	expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
	expect(`performance.getEntriesByType("resource").length + document.querySelectorAll("[src], link").length`, "0")
	choose("dear-fuel")
	expect(shown+`.map(a => a.querySelector(".value").innerText)`, "1,360")
	choose("no-cable")
	expect(shown+`.map(a => a.querySelector(".alert").innerText)`, "No plan meets all of this case's limits. New York is 10 short of power in 2030.")
	choose("comparison")
	expect(shown+`.map(a => a.innerText.includes("+150"))`, "true")

	open(written(t, hostileStudy(), report.Options{}))
	expect(`document.title`, "<b>x</b>")
	expect(`document.querySelectorAll("b, img, script").length`, "1")
	choose("b-x-b")
	expect(shown+`.map(a => a.querySelector("h2").innerText)`, "<b>x</b>")
}
