resources: [../base/parser]
nameSuffix: -parser-natasha
labels: [{pairs: {component: parser-natasha}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/parser-natasha, newTag: 0.3.0}]
