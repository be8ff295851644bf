# Builds and installs the C library, with GNU make on a system that uses ELF. See docs/c.md.

PREFIX ?= /usr/local
LIBDIR ?= $(abspath $(PREFIX))/lib
INCLUDEDIR ?= $(abspath $(PREFIX))/include
# Lets programs find the shared library in any LIBDIR. A distribution will want it empty.
RPATH ?= -Wl,-rpath,$${libdir}
CARGO ?= cargo
export CARGO_TARGET_DIR ?= target

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# The interface only grows, so this never changes.
SONAME := librexx_decimal.so.0
BUILT := $(CARGO_TARGET_DIR)/release/librexx_decimal_c

.PHONY: all install header bench

all: $(BUILT).so

# The sources are listed so that `sudo make install` after `make` needs no cargo.
$(BUILT).so: Makefile Cargo.toml Cargo.lock ../../Cargo.toml $(shell find src ../reserve/src ../../src -name '*.rs')
	$(CARGO) rustc --release --locked --lib -- -C link-arg=-Wl,-soname,$(SONAME)
	touch $@

install: all
	install -d '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 include/rexx_decimal.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $(BUILT).a '$(DESTDIR)$(LIBDIR)/librexx_decimal.a'
	install -m 755 $(BUILT).so '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/librexx_decimal.so'
	sed -e 's|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	    -e 's|@VERSION@|$(VERSION)|; s|@RPATH@|$(RPATH)|' \
	    rexx-decimal.pc.in > '$(DESTDIR)$(LIBDIR)/pkgconfig/rexx-decimal.pc'

header:
	WRITE_HEADER=1 $(CARGO) test --test header

bench: SCRATCH := $(abspath $(CARGO_TARGET_DIR))/bench
bench:
	$(MAKE) --silent install PREFIX='$(SCRATCH)'
	$(CARGO) build --release --locked --example from_rust
	$(CC) -std=c99 -O2 benches/sum.c '$(abspath $(CARGO_TARGET_DIR))/release/examples/libfrom_rust.so' \
	    $$(PKG_CONFIG_PATH='$(SCRATCH)/lib/pkgconfig' pkg-config --cflags --libs rexx-decimal) -o '$(SCRATCH)/sum'
	'$(SCRATCH)/sum'
