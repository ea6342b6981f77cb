# The image, from a static binary. deploy/image makes the context. Keep Dockerfile.source in step.
FROM scratch
COPY lowdiam /lowdiam
# A new volume takes its owner from the folder that it covers.
COPY --chown=65532:65532 state /state
USER 65532:65532
EXPOSE 7400
HEALTHCHECK --interval=10s --timeout=5s CMD ["/lowdiam", "health"]
ENTRYPOINT ["/lowdiam"]
CMD ["--help"]
