package dev.strobe.deployment;

import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import java.util.List;
import java.util.Map;

/** The parts of Strimzi's and KEDA's resources that the manifests use. fabric8 has neither. */
final class CustomResources {
  private CustomResources() {}

  static final Map<String, Class<?>> SPECS =
      Map.of(
          "kafka.strimzi.io/v1 Kafka", Kafka.class,
          "kafka.strimzi.io/v1 KafkaNodePool", KafkaNodePool.class,
          "kafka.strimzi.io/v1 KafkaTopic", KafkaTopic.class,
          "keda.sh/v1alpha1 ScaledObject", ScaledObject.class,
          "keda.sh/v1alpha1 TriggerAuthentication", TriggerAuthentication.class);

  record Resource<S>(String apiVersion, String kind, ObjectMeta metadata, S spec) {}

  record Kafka(Broker kafka, EntityOperator entityOperator) {}

  record Broker(List<Listener> listeners, Map<String, Object> config) {}

  record Listener(
      String name,
      int port,
      String type,
      boolean tls,
      List<NetworkPolicyPeer> networkPolicyPeers) {}

  record EntityOperator(Map<String, Object> topicOperator) {}

  record KafkaNodePool(
      int replicas, List<String> roles, ResourceRequirements resources, Storage storage) {}

  record Storage(String type, String size, boolean deleteClaim) {}

  record KafkaTopic(int partitions, Map<String, String> config) {}

  record ScaledObject(
      Reference scaleTargetRef,
      int minReplicaCount,
      int maxReplicaCount,
      int pollingInterval,
      List<Trigger> triggers) {}

  record Reference(String name) {}

  record Trigger(String type, KafkaScaler metadata, Reference authenticationRef) {}

  record KafkaScaler(
      String bootstrapServersFromEnv,
      String consumerGroup,
      String topic,
      String lagThreshold,
      String offsetResetPolicy) {}

  record TriggerAuthentication(List<Variable> env, List<SecretTarget> secretTargetRef) {}

  record Variable(String parameter, String name) {}

  record SecretTarget(String parameter, String name, String key) {}
}
