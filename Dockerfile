# Any image with Rust and a C linker will do as the builder.
ARG BUILDER=rust:1.95-slim-bookworm
FROM ${BUILDER} AS build
WORKDIR /build

# With --target, the flag leaves proc macros alone, which cannot be linked statically.
ENV RUSTFLAGS="-C target-feature=+crt-static"

# The dependencies get a layer of their own, which lasts until the manifest changes.
COPY Cargo.toml Cargo.lock ./
RUN mkdir -p src benches/speed tests/behaviour \
    && touch src/lib.rs src/main.rs benches/speed/main.rs benches/load.rs benches/grade.rs tests/behaviour/main.rs \
    && echo '//! Empty.' >src/lib.rs \
    && cargo build --release --locked --lib --target "$(rustc --print host-tuple)"

COPY src src
RUN touch src/lib.rs src/main.rs \
    && cargo build --release --locked --target "$(rustc --print host-tuple)" \
    && cp target/*/release/vial /vial

FROM scratch
COPY --from=build /vial /vial
USER 65532:65532
# Every address, of IPv6 and IPv4. With no port here, PORT is honoured.
ENV VIAL_LISTEN=::
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=10s --start-period=2s CMD ["/vial", "health"]
ENTRYPOINT ["/vial"]
CMD ["serve"]
