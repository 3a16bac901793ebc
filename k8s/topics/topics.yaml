apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.scenarios}
spec:
  partitions: 1
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.plans}
spec:
  partitions: 1
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.demands}
spec:
  partitions: 1
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.batches}
spec:
  partitions: 12
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.trajectories}
spec:
  partitions: 12
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.ends}
spec:
  partitions: 12
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.results}
spec:
  partitions: 12
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.progress}
spec:
  partitions: 12
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.status}
spec:
  partitions: 1
  config: {retention.ms: "604800000"} # 7 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: strobe.dead-letters}
spec:
  partitions: 1
  config: {retention.ms: "2592000000"} # 30 days
