server:
  address: 127.0.0.1
spring:
  security.user:
    name: ann
    password: secret
  # Else devtools would turn the caches of templates off in biu's place.
  devtools.add-properties: false
  devtools.livereload.enabled: false
  web.resources.cache.period: 12h
  thymeleaf.view-names: index
---
spring.config.activate.on-profile: shop
server.servlet.context-path: /shop
