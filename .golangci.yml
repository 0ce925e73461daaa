version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [errorlint, misspell, nolintlint, revive, unconvert, usestdlibvars, wastedassign]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    misspell:
      locale: UK
      mode: restricted # comments only: CSS, SVG and wire names keep their own spelling
      ignore-rules: [color, center, dialog, analog, synchronization, organization]
    revive:
      rules:
        - name: blank-imports
        - name: empty-block
        - name: error-naming
        - name: error-return
        - name: exported
          arguments: [disable-stuttering-check, disable-checks-on-constants]
        - name: increment-decrement
        - name: indent-error-flow
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code
        - name: var-declaration
    staticcheck:
      # Errors here are sentences for users (ST1005); revive checks comments; QF are refactorings, not faults.
      checks: [all, -ST1000, -ST1003, -ST1005, -ST1020, -ST1021, -ST1022, -QF*]
      # Tables and views are small languages, which read best unqualified.
      dot-import-whitelist:
        - github.com/isuplab/isuplab/internal/wire
        - maragu.dev/gomponents
        - maragu.dev/gomponents/html
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
