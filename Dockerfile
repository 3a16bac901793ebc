# One image for each service: docker build --target integration -t strobe/integration:local .

FROM eclipse-temurin:17-jdk AS build
WORKDIR /src
COPY . .
RUN ./mvnw -B -ntp package -Dmaven.test.skip -am \
    -pl services/scenario,services/integration,services/floquet,services/persistence

FROM eclipse-temurin:17-jre AS runtime
COPY LICENSE NOTICE THIRD-PARTY.md /strobe/
WORKDIR /strobe
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=90s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]
# A limit of 1.5 GiB gives a heap of 1 GiB. There is no ExitOnOutOfMemoryError: HeapGuard says why.
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0", "-XX:MaxRAMPercentage=67", "-XX:MaxDirectMemorySize=256m", "-jar", "quarkus-run.jar"]

FROM runtime AS scenario
COPY --from=build /src/services/scenario/target/quarkus-app/ ./

FROM runtime AS integration
COPY --from=build /src/services/integration/target/quarkus-app/ ./

FROM runtime AS floquet
COPY --from=build /src/services/floquet/target/quarkus-app/ ./

FROM runtime AS persistence
COPY --from=build /src/services/persistence/target/quarkus-app/ ./
