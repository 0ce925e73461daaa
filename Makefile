PORT ?= 8080
FUZZTIME ?= 5m
PKGS ?= ./...

BIN := node_modules/.bin
WASM := GOOS=js GOARCH=wasm
# Built for this machine on first use, so that it can then check js/wasm too.
GOLANGCI = "$(shell go tool -modfile=tools/go.mod -n golangci-lint)"

.PHONY: help run site dist test test-go test-browser size lint lint-go lint-wasm lint-web format bench fuzz pictures clean packages programs
.NOTPARALLEL:

help: ## List these commands
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

run: site ## Build the page and serve it on loopback (PORT=0 takes any free port)
	@node scripts/serve.js $(PORT)

site: packages ## Build dist/site alone, with stack traces and not for publishing
	node scripts/build.js --quick

dist: packages ## Build dist/site, dist/isuplab.html and dist/isuplab-scorm.zip
	node scripts/build.js

test: test-go size test-browser ## Run every test, installing what is missing

test-go: packages programs
	go test $(PKGS)

test-browser: programs dist ## Run the browser tests (ARGS goes to Playwright)
	$(BIN)/playwright test $(ARGS)

size: dist ## Check the download against its budget
	@node scripts/size.js

lint: lint-go lint-wasm lint-web ## Run the linters and type checks (PKGS narrows the Go ones)

lint-go:
	go vet $(PKGS)
	$(GOLANGCI) run $(PKGS)

lint-wasm:
	$(WASM) go vet $(PKGS)
	$(WASM) $(GOLANGCI) run $(PKGS)

lint-web: packages
	$(BIN)/biome check --error-on-warnings
	$(BIN)/tsc

format: packages ## Format Go, JavaScript and CSS
	$(GOLANGCI) fmt
	$(BIN)/biome check --write

bench: programs dist ## Run the Go and browser benchmarks
	go test -p 1 -run '^$$' -bench . -benchmem $(PKGS)
	@for script in $(wildcard bench/*.mjs); do echo "node $$script"; node $$script || exit; done

fuzz: ## Run each fuzz target for FUZZTIME (5m)
	@sh scripts/fuzz.sh $(FUZZTIME) $(PKGS)

pictures: programs site ## Take the README's pictures again
	node scripts/pictures.js

clean: ## Remove what the build and the tests wrote
	rm -rf dist test-results playwright-report

packages:
	@cmp -s package-lock.json node_modules/.installed-lock || \
		{ npm ci --include=dev && cp package-lock.json node_modules/.installed-lock; }

programs:
	@node scripts/install.js
