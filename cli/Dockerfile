# The verification server. After `mvn package`: docker build -t conjure-compliance cli
# Any image with Java 17 or later on its PATH will do as the base. It needs no shell.
ARG BASE_IMAGE=eclipse-temurin:17-jre
FROM ${BASE_IMAGE}

# The owner is named so that the jar is readable whatever umask it was built under.
COPY --chown=65532:65532 target/conjure-compliance.jar /conjure-compliance.jar
USER 65532:65532
EXPOSE 8000
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar", "/conjure-compliance.jar"]
CMD ["serve", "--host", "0.0.0.0"]
