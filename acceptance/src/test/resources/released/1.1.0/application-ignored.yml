rules:
  - symptoms: ['accepts-token-without-scheme']
    reason: 'Accepts an Authorization header that is one word, with no scheme.'
  - symptoms: ['accepts-boolean-as-string']
    reason: 'Accepts a boolean where a string is required.'
