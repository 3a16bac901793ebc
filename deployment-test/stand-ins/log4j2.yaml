Configuration:
  Appenders:
    Console:
      name: out
      PatternLayout: {pattern: "%d %p [%c{1}] %m%n"}
  Loggers:
    Root:
      level: WARN
      AppenderRef: [{ref: out}]
