resources: [../base/parser]
nameSuffix: -parser-refined
labels: [{pairs: {component: parser-refined}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/parser-refined, newTag: 0.3.0}]
