# The verification server. On Linux, after `mvn -Pdist package`: docker build -t conjure-compliance cli
# Any image with the C libraries that the JDK links to will do as the base. It needs no Java and no shell.
ARG BASE_IMAGE=debian:stable-slim
FROM ${BASE_IMAGE}

# The owner is named so that the files are readable whatever umask they were built under.
COPY --chown=65532:65532 target/conjure-compliance /conjure-compliance
USER 65532:65532
EXPOSE 8000
ENTRYPOINT ["/conjure-compliance/runtime/bin/java", "-m", "conjure.compliance"]
CMD ["serve", "--host", "0.0.0.0"]
