
# Appended to the Makefile that configure writes; config.m4 sets the DS_ variables used here.

DS_MODULE = $(phplibdir)/ds.so

# Cargo hangs on `all` alone, so that `sudo make install` only copies.
all: ds-build
install-modules: ds-require-built
clean: ds-clean

# The + lets cargo share make's job slots. The old module is unlinked since a PHP may have it mapped.
ds-build:
	+@test -z "$(DS_LIBCLANG_PATH)" || export LIBCLANG_PATH="$(DS_LIBCLANG_PATH)"; \
	test -z "$(DS_RUSTFLAGS)" || export RUSTFLAGS="$$RUSTFLAGS $(DS_RUSTFLAGS)"; \
	cd "$(top_srcdir)" && CC="$(CC)" PHP="$(PHP_EXECUTABLE)" PHP_CONFIG="$(DS_PHP_CONFIG)" \
		"$(CARGO)" build --release --locked --target-dir "$(DS_TARGET_DIR)"
	@mkdir -p "$(phplibdir)" && rm -f "$(DS_MODULE)"
	cp "$(DS_TARGET_DIR)/release/$(DS_CARGO_LIBRARY)" "$(DS_MODULE)"

ds-require-built:
	@test -f "$(DS_MODULE)" || { echo "ds is not built yet: run make first, without sudo." >&2; exit 1; }

# PHP's `clean` deletes every .a and .o below here. Cargo would not notice, and its next link would fail.
ds-clean:
	rm -rf "$(DS_TARGET_DIR)/release" "$(top_builddir)/target/debug" "$(top_builddir)/target/release"

# PHP's own `test` target reads these. Tests load other extensions from PHP's directory, and ds by its path.
TESTS = $(top_srcdir)/tests-php
PHP_TEST_SHARED_EXTENSIONS = -q -d extension_dir=$(EXTENSION_DIR) -d extension=$(DS_MODULE)
export DS_LIBRARY=$(DS_MODULE)

.PHONY: ds-build ds-require-built ds-clean
