package dev.strobe.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.deployment.CustomResources.KafkaNodePool;
import dev.strobe.deployment.CustomResources.KafkaTopic;
import dev.strobe.deployment.CustomResources.Resource;
import dev.strobe.deployment.CustomResources.ScaledObject;
import dev.strobe.deployment.CustomResources.TriggerAuthentication;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.apps.StatefulSetSpec;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KubernetesTest {
  private static Manifests trial;
  private static Manifests strimzi;
  private static Manifests existing;
  private static List<Manifests> overlays;

  @BeforeAll
  static void render() throws Exception {
    trial = Manifests.render("trial");
    strimzi = Manifests.render("strimzi");
    existing = Manifests.render("existing");
    overlays = List.of(trial, strimzi, existing);
  }

  private static List<PodTemplateSpec> pods(Manifests overlay) {
    List<PodTemplateSpec> pods = new ArrayList<>();
    overlay.all(Deployment.class).forEach(each -> pods.add(each.getSpec().getTemplate()));
    overlay.all(StatefulSet.class).forEach(each -> pods.add(each.getSpec().getTemplate()));
    return pods;
  }

  private static boolean selects(Map<String, String> selector, PodTemplateSpec pod) {
    return pod.getMetadata().getLabels().entrySet().containsAll(selector.entrySet());
  }

  @Test
  void theReadingIsStrict() {
    String deployment =
        "{apiVersion: apps/v1, kind: Deployment, spec: {template: {spec: {containers: [%s]}}}}";
    assertThatThrownBy(() -> Manifests.read(deployment.formatted("{livenesProbe: {}}")))
        .hasMessageContaining("livenesProbe");
    assertThatThrownBy(() -> Manifests.read(deployment.formatted("{env: [{name: N, value: 1}]}")))
        .hasMessageContaining("coerce");
    assertThatThrownBy(
            () -> Manifests.read("{apiVersion: policy/v1beta1, kind: PodDisruptionBudget}"))
        .hasMessageContaining("v1beta1");
  }

  @Test
  void everyPodIsConfinedAndHasItsResources() {
    for (Manifests overlay : overlays) {
      for (PodTemplateSpec pod : pods(overlay)) {
        PodSpec spec = pod.getSpec();
        assertThat(spec.getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(spec.getContainers()).hasSize(1);
        Container container = spec.getContainers().get(0);
        assertThat(container.getSecurityContext().getAllowPrivilegeEscalation()).isFalse();
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getSecurityContext().getCapabilities().getDrop())
            .containsExactly("ALL");
        assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        assertThat(container.getResources().getLimits()).containsKey("memory");
        assertThat(container.getEnv())
            .filteredOn(variable -> variable.getName().matches(".*(PASSWORD|TOKEN|JAAS).*"))
            .allMatch(
                variable -> variable.getValue() == null || variable.getValue().contains("$("));
        assertThat(overlay.all(NetworkPolicy.class))
            .anyMatch(
                policy ->
                    selects(policy.getSpec().getPodSelector().getMatchLabels(), pod)
                        && policy.getSpec().getPolicyTypes().size() == 2);
      }
    }
  }

  @Test
  void everyServiceHasProbesSettingsAndABudget() {
    for (Manifests overlay : overlays) {
      ConfigMap settings = overlay.all(ConfigMap.class).get(0);
      assertThat(settings.getData())
          .containsKeys("KAFKA_BOOTSTRAP_SERVERS", "STROBE_DATABASE_URL", "STROBE_DATABASE_USER");
      assertThat(overlay.all(Deployment.class))
          .extracting(each -> each.getMetadata().getName())
          .containsExactlyInAnyOrderElementsOf(ComposeTest.SERVICES);
      for (Deployment deployment : overlay.all(Deployment.class)) {
        PodTemplateSpec pod = deployment.getSpec().getTemplate();
        Container container = pod.getSpec().getContainers().get(0);
        assertThat(container.getImage())
            .isEqualTo("strobe/" + deployment.getMetadata().getName() + ":local");
        assertThat(container.getEnvFrom().get(0).getConfigMapRef().getName())
            .isEqualTo(settings.getMetadata().getName());
        for (Probe probe :
            List.of(
                container.getStartupProbe(),
                container.getReadinessProbe(),
                container.getLivenessProbe())) {
          assertThat(probe.getHttpGet().getPort().getStrVal())
              .isEqualTo(container.getPorts().get(0).getName());
        }
        assertThat(selects(deployment.getSpec().getSelector().getMatchLabels(), pod)).isTrue();
        assertThat(overlay.all(PodDisruptionBudget.class))
            .filteredOn(budget -> selects(budget.getSpec().getSelector().getMatchLabels(), pod))
            .singleElement()
            .matches(
                budget -> "AlwaysAllow".equals(budget.getSpec().getUnhealthyPodEvictionPolicy()));
        assertThat(container.getLifecycle().getPreStop().getExec().getCommand())
            .startsWith("sleep");
      }
    }
  }

  @Test
  void everySelectorFindsAPod() {
    for (Manifests overlay : overlays) {
      List<Map<String, String>> selectors = new ArrayList<>();
      overlay.all(Service.class).forEach(each -> selectors.add(each.getSpec().getSelector()));
      overlay
          .all(NetworkPolicy.class)
          .forEach(each -> selectors.add(each.getSpec().getPodSelector().getMatchLabels()));
      assertThat(selectors)
          .allSatisfy(
              selector -> assertThat(pods(overlay)).anyMatch(pod -> selects(selector, pod)));
    }
  }

  @Test
  void onlyTheOverlayForStrimziNeedsAnOperator() {
    assertThat(trial.resources()).noneMatch(Resource.class::isInstance);
    assertThat(existing.resources()).noneMatch(Resource.class::isInstance);
    assertThat(strimzi.all(ScaledObject.class)).isEmpty();
  }

  @Test
  void noOverlayLetsStoredRunsExpire() {
    assertThat(overlays).noneMatch(overlay -> overlay.settings().containsKey("STROBE_RETENTION"));
  }

  @Test
  void theTrialAndStrimziKeepTheDatabaseOnTheSameClaim() {
    for (Manifests overlay : List.of(trial, strimzi)) {
      assertThat(overlay.all(StatefulSet.class))
          .filteredOn(each -> each.getMetadata().getName().equals("postgres"))
          .flatMap(each -> each.getSpec().getVolumeClaimTemplates())
          .extracting(claim -> claim.getMetadata().getName())
          .containsExactly("data");
    }
  }

  @ParameterizedTest
  @CsvSource({"trial, plaintext,", "strimzi,,", "existing, scram_sha512, enable"})
  void autoscalingFollowsTheLagOfATopicUpToItsPartitions(
      String name, String sasl, String tls, @TempDir Path folder) throws Exception {
    Map<String, Integer> partitions = new HashMap<>();
    for (Object each : strimzi.resources()) {
      if (each instanceof Resource<?> resource && resource.spec() instanceof KafkaTopic topic) {
        partitions.put(resource.metadata().getName(), topic.partitions());
      }
    }
    Manifests overlay = Manifests.autoscaled(name, folder);

    assertThat(overlay.all(TriggerAuthentication.class).get(0).env())
        .map(variable -> variable.parameter() + "=" + overlay.settings().get(variable.name()))
        .containsExactly("sasl=" + sasl, "tls=" + tls);
    assertThat(overlay.all(Deployment.class))
        .filteredOn(each -> each.getSpec().getReplicas() == null)
        .map(each -> each.getMetadata().getName())
        .containsExactlyElementsOf(
            overlay.all(ScaledObject.class).stream().map(s -> s.scaleTargetRef().name()).toList());
    assertThat(overlay.all(ScaledObject.class))
        .hasSize(2)
        .allSatisfy(
            scaled -> {
              CustomResources.KafkaScaler scaler = scaled.triggers().get(0).metadata();
              assertThat(scaler.lagThreshold()).isEqualTo(overlay.settings().get("STROBE_THREADS"));
              assertThat(scaler.offsetResetPolicy()).isEqualTo("earliest");
              assertThat(partitions).containsEntry(scaler.topic(), scaled.maxReplicaCount());
            });
  }

  @Test
  void theTopicsCannotFillTheDiskOfEitherBroker() {
    long partitions =
        strimzi.all(KafkaTopic.class).stream().mapToLong(KafkaTopic::partitions).sum();
    Map<String, Object> config = strimzi.all(CustomResources.Kafka.class).get(0).kafka().config();
    long each =
        ((Number) config.get("log.retention.bytes")).longValue()
            + ((Number) config.get("log.segment.bytes")).longValue();
    var disk = new Quantity(strimzi.all(KafkaNodePool.class).get(0).storage().size());
    assertThat(each * partitions).isLessThan(disk.getNumericalAmount().longValue() * 3 / 4);

    StatefulSetSpec plain = trial.all(StatefulSet.class).get(0).getSpec();
    assertThat(plain.getTemplate().getSpec().getContainers().get(0).getEnv())
        .map(variable -> variable.getName() + "=" + variable.getValue())
        .contains(
            "KAFKA_LOG_RETENTION_BYTES=" + config.get("log.retention.bytes"),
            "KAFKA_LOG_SEGMENT_BYTES=" + config.get("log.segment.bytes"));
    assertThat(plain.getVolumeClaimTemplates().get(0).getSpec().getResources().getRequests())
        .containsEntry("storage", disk);
  }

  @Test
  void anExistingDatabaseMustShowACertificateOfTheAuthorityThatIsMounted() {
    assertThat(existing.settings().get("STROBE_DATABASE_URL"))
        .contains("sslmode=verify-full", "sslrootcert=/etc/strobe/database/ca.crt");
    assertThat(pods(existing))
        .flatMap(pod -> pod.getSpec().getContainers().get(0).getVolumeMounts())
        .anyMatch(mount -> mount.getMountPath().equals("/etc/strobe/database"));
  }
}
